#include "operators/integrals/cell_rows.h"

mw_cell_rows mw_cell_rows_of(mw_arena *arena, const mw_sparse *shapes, int shape_count) {
    const int cell_count = shapes->row_count / shape_count;
    const size_t most = arena->failed ? 0 : shapes->start[shapes->row_count];
    const mw_cell_rows rows = {MW_NEW(arena, int, cell_count + 1), MW_NEW(arena, int, most),
                               MW_NEW(arena, float, most *shape_count)};
    for (int cell = 0, count = 0; cell < cell_count && !arena->failed; rows.start[++cell] = count) {
        for (int shape = 0; shape < shape_count; shape++) {
            const int *start = shapes->start + cell * shape_count + shape;
            for (int entry = start[0]; entry < start[1]; entry++) {
                int listed = rows.start[cell];
                while (listed < count && rows.row[listed] != shapes->column[entry]) {
                    listed++;
                }
                count += listed == count;
                rows.row[listed] = shapes->column[entry];
                rows.factors[(size_t)listed * shape_count + shape] = (float)shapes->value[entry];
            }
        }
    }
    return rows;
}
