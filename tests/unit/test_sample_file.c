/* Files of a sampled waveform: their layouts, their columns and their units. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "settings/sample_file.h"
#include "support/check.h"

static mw_error error;
static const mw_sample_request plain = {.quantity = MW_SAMPLED_FIELD};

static mw_status read_bytes(mw_sample_request request, const char *bytes, size_t count, mw_value *pairs) {
    char path[] = "/tmp/motwave-samples-XXXXXX";
    const int file = mkstemp(path);
    assert_int_equal(write(file, bytes, count), count);
    close(file);
    request.path = path;
    const mw_status status = mw_read_sample_file(&request, pairs, &error);
    unlink(path);
    return status;
}

static void expect_samples(mw_sample_request request, const char *bytes, size_t count) {
    mw_value pairs = {0};
    assert_ok(read_bytes(request, bytes, count, &pairs));
    assert_int_equal(pairs.count, 4);
    assert_below(fabs(pairs.numbers[0]) + fabs(pairs.numbers[1]) + fabs(pairs.numbers[2] / 1.5e-6 - 1) +
                     fabs(pairs.numbers[3] + 2.5),
                 1e-14);
    mw_value_free(&pairs);
}

static void samples_are_read_as_people_save_them(void **state) {
    (void)state;
    static const char *const files[] = {"0,0\n1.5e-6,-2.5",
                                        "\xEF\xBB\xBFtime;field\r\n0;0\r\n1,5E-06;-2,5\r\n;\r\n",
                                        "Shot 12, probe A\r\rTime (ns)\tE [mV/m]\r0\t0\r1500\t-2500\r",
                                        "t/\xB5s,E\n\"0\",\"0\"\n\"1,5\",\"-2,5\",\n",
                                        "# time (us) field (V/m)\n  0   0\n# the peak\n  1,5 \u22122,5\n",
                                        "X,CH1\nmicroseconds,V/m\n0, 0\n1.5, -2.5\n",
                                        "Second run, US probe\ntime,field,note\n0,0,start\n1.5e-6,-2.5,peak\n",
                                        "time\uFF08us\uFF09,e\n\uFF10,0\n1.5,-2.5\n",
                                        "# Units: us, kV/m\ntime,field\n0,0\n1.5,-0.0025\n",
                                        "# The field is in kV/m\nt_us,E\n0,0\n1.5,-0.0025\n",
                                        "Elapsed time (us) Electric field (KV / M)\n0 0\n1.5 -0.0025\n",
                                        "time us field kV/cm\n0 0\n1.5 -0.000025\n",
                                        "t E\nus kV/m\n0 0\n1.5 -0.0025\n",
                                        "Date,12/03/2020\nelapsed us,E (kV/m, incident)\n0,0\n1.5,-0.0025\n",
                                        "Pulse of 50 kV/m\nT,V\n0,0\n1.5e-6,-2.5\n",
                                        "field,time_ms\n0,0\n-2.5,0.0015\n",
                                        "Shot 12\n0,0\n1.5 us,-0.0025 kV/m\n"};
    for (size_t i = 0; i < COUNT(files); i++) {
        expect_samples(plain, files[i], strlen(files[i]));
    }
    char wide[64] = "\xFF\xFE";
    for (size_t i = 0; i < strlen(files[0]); i++) {
        wide[2 + 2 * i] = files[0][i];
    }
    expect_samples(plain, wide, 2 + 2 * strlen(files[0]));
}

static void a_bad_file_is_refused_with_its_line(void **state) {
    (void)state;
    static const char *const cases[][2] = {
        {"", "no samples"},
        {"time,field\n\n", "no samples"},
        {"t,e\n0,0\n2,1\n1,0\n", "line 4: the time 1 is not later"},
        {"0,0\n0,1\n", "line 2"},
        {"0,0\n#N/A,1\n2,0\n", "line 2"},
        {"t,e\n#REF!,0\n1,1\n2,0\n", "line 2 is ambiguous"},
        {"0,0\n1,5,2,5\n", "line 2: \"1,5,2,5\" has 4 cells"},
        {"0;0\n1.5;2\n2,5;1\n", "line 2 has a decimal point, and line 3 a comma"},
        {"0;0\n1;1,500\n", "line 2 is ambiguous"},
        {"0,0\n1,\n", "line 2"},
        {"0,0\n1,nan\n", "line 2: \"nan\" is not a number"},
        {"t,E (mv/m)\n0,0\n1,1\n", "milli or mega"},
        {"X,CH1\nSecond,Volt\n0,0\n1,1\n", "line 2: \"Volt\" names no unit of electric field"},
        {"Vertical Units,V\nTIME,CH1\n0,0\n1,1\n", "line 1"},
        {"time (ns) H (A/m)\n0 0\n1 1\n", "\"H (A/m)\" names no unit"},
        {"t;Ex;Ey\n0;0;0\n1;1;1\n", "`sample-column`"},
        {"time (min),e\n0,0\n1,1\n", "line 1: \"time (min)\" names no unit"}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        mw_value pairs = {0};
        assert_refused(read_bytes(plain, cases[i][0], strlen(cases[i][0]), &pairs), MW_BAD_INPUT, cases[i][1]);
        mw_value_free(&pairs);
    }
}

static void a_unit_is_known_in_its_usual_spellings(void **state) {
    (void)state;
    const mw_sampled_quantity time = MW_SAMPLED_TIME, field = MW_SAMPLED_FIELD;
    const struct {
        mw_sampled_quantity quantity;
        double size;
        const char *headings[14];
    } cases[] = {
        {time, 1e-9, {"time (ns)", "TIME_NS", "t/ns", "t [nsec]", "Time in nanoseconds", "timeNs", "time-ns"}},
        {time, 1e-6, {"t_us", "t (µs)", "t [$\\mu$s]", "Time (USEC)", "micro seconds"}},
        {time, 1e-3, {"TIME (MS)", "t_ms"}},
        {field, 1, {"E [V/m]", "E(t) (v/m)", "volts per metre", "E / V m^-1", "E (V·m⁻¹)", "E (N/C)", "E_Vpm"}},
        {field,
         1e3,
         {"Field (KV/m)", "field_kV_per_m", "E_KV_M", "E (V/mm)", "kilovolts/meter", "E in kv / m", "E_kVm",
          "kV/m at the probe", "E (incident) [kV/m]", "E (incident, kV/m)"}},
        {field, 1e5, {"E (kV/cm)", "E_KV_PER_CM"}},
        {field, 1e-3, {"E (mV/m)", "field_mV_per_m", "MILLIVOLTS/M"}},
        {field, 1e6, {"E (MV/m)", "field_MV_per_m", "megavolt/m", "E (kV/mm)", "E (V/µm)"}},
        {MW_SAMPLED_ELECTRIC_MOMENT, 1e-9, {"p (nC m)", "p_nCm", "p [nC·m]"}},
        {MW_SAMPLED_MAGNETIC_MOMENT, 1e-3, {"m (mA m^2)", "m [mA·m²]"}}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        for (const char *const *heading = cases[i].headings; *heading != NULL; heading++) {
            const mw_heading_unit unit = mw_unit_of_heading(*heading, cases[i].quantity);
            if (unit.finding != MW_KNOWN_UNIT || !(fabs(unit.size / cases[i].size - 1) < 1e-14)) {
                fail_msg("%s gave finding %d and size %g", *heading, unit.finding, unit.size);
            }
        }
    }
}

static void what_is_not_a_known_unit_is_never_taken_for_one(void **state) {
    (void)state;
    static const char *const headings[][16] = {
        [MW_NO_UNIT] = {"E", "v", "value", "E(t)", "E_incident", "CH1", "Electric field", "E_max"},
        [MW_UNKNOWN_UNIT] = {"E (dBuV/m)", "E dB V/m", "E (10^3 V/m)", "E x1000 V/m", "E (k V/m)", "E (statV/cm)",
                             "dE/dt (V/m/s)", "field_kV", "U (V)", "E (a.u.)", "E_kV_per_ft", "V/m^2", "fieldKVperM"},
        [MW_MILLI_OR_MEGA] = {"E (mv/m)", "E (MV/M)", "field_mv_per_m", "Mv/m"}};
    for (size_t finding = 0; finding < COUNT(headings); finding++) {
        for (const char *const *heading = headings[finding]; *heading != NULL; heading++) {
            if (mw_unit_of_heading(*heading, MW_SAMPLED_FIELD).finding != finding) {
                fail_msg("%s is misjudged", *heading);
            }
        }
    }
    const char volts[] = "t (us),U (V)\n0,0\n1.5,-2.5\n";
    expect_samples((mw_sample_request){.shape_only = true}, volts, strlen(volts));
}

static void a_column_is_picked_by_heading_or_by_number(void **state) {
    (void)state;
    static const char wide[] = "time (us),H (A/m),Ex,Ey (kV/m)\n0,7,,0\n1.5,8,9,-0.0025\n";
    static const char *const good[][2] = {{wide, "Ey"},
                                          {wide, "ey (kV/m)"},
                                          {wide, "4"},
                                          {",E2,t_us,E\n0,1,0,0\n1,1,1.5,-2.5\n", "E"},
                                          {"# t (us)  Ex (V/m)  Ey (kV/m)\n0 1 0\n1.5 1 -0.0025\n", "Ey"},
                                          {"t;a;b\nus;V;kV/m\n0;1;0\n1,5;1;-0,0025\n", "b"},
                                          {"0 1 0\n1.5e-6 1 -2.5\n", "3"}};
    for (size_t i = 0; i < COUNT(good); i++) {
        expect_samples((mw_sample_request){.column = good[i][1]}, good[i][0], strlen(good[i][0]));
    }
    static const char *const bad[][3] = {{wide, "Ez", "no heading \"Ez\""},
                                         {wide, "5", "columns 1 to 4"},
                                         {wide, "0", "columns 1 to 4"},
                                         {wide, "1", "holds the times"},
                                         {wide, "H", "names no unit"},
                                         {wide, "Ex", "line 2"},
                                         {"t,E_x,E_y\n0,0,0\n1,1,1\n", "E", "2 columns are called"},
                                         {"t,E\n0,0,0,0\n1,5,2,5\n", "2", "2 headings above 4 columns"}};
    for (size_t i = 0; i < COUNT(bad); i++) {
        mw_value pairs = {0};
        assert_refused(read_bytes((mw_sample_request){.column = bad[i][1]}, bad[i][0], strlen(bad[i][0]), &pairs),
                       MW_BAD_INPUT, bad[i][2]);
        mw_value_free(&pairs);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(samples_are_read_as_people_save_them),
        cmocka_unit_test(a_bad_file_is_refused_with_its_line),
        cmocka_unit_test(a_unit_is_known_in_its_usual_spellings),
        cmocka_unit_test(what_is_not_a_known_unit_is_never_taken_for_one),
        cmocka_unit_test(a_column_is_picked_by_heading_or_by_number),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
