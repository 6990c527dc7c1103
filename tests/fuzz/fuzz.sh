#!/usr/bin/env bash
# fuzz.sh SECONDS [TARGET...] runs libFuzzer with ASan and UBSan on the parsers, side by side, from the project's root.
# Each starts from the files in seeds/ with its extension. Corpora, logs and failing inputs stay in build/fuzz.
set -euo pipefail

seconds=$1
targets=("${@:2}")
((${#targets[@]})) || targets=(stl mesh meshb unv bdf inp obj off ply msh samples)
out=build/fuzz
mkdir -p $out

# Clang does not define the macro by which arenas learn to poison the ends of their blocks.
clang -std=c11 -O1 -g -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all -D__SANITIZE_ADDRESS__ -D_GNU_SOURCE \
    -I. -Iinclude -Isolver -o $out/harness tests/fuzz/harness.c io/mesh/{load,format,selection,skin}.c \
    io/mesh/formats/*.c solver/base/{arena,quantity,report,text_file,words}.c solver/settings/*.c -lm

processes=()
for target in "${targets[@]}"; do
    mkdir -p "$out/$target"
    cp tests/fuzz/seeds/*."$target" "$out/$target"
    (
        TIMEFORMAT='processor seconds: %U user, %S system'
        time FUZZ_TARGET=$target nice $out/harness "$out/$target" -max_total_time="$seconds" -max_len=4096 -timeout=60 \
            -print_final_stats=1 -artifact_prefix="$out/$target-"
    ) >"$out/$target.log" 2>&1 &
    processes+=($!)
done

status=0
for i in "${!targets[@]}"; do
    log=$out/${targets[i]}.log
    verdict=passed
    wait "${processes[i]}" || { verdict="FAILED, see $log" && status=1; }
    echo "${targets[i]}: $verdict; $(sed -n 's/^stat::number_of_executed_units: *//p' "$log") executions; $(tail -n 1 "$log")"
done
exit $status
