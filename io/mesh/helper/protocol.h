/* How libmotwave-io talks to motwave-gmsh and motwave-vtk: by their arguments, and their standard output. */
#ifndef MW_IO_HELPER_PROTOCOL_H
#define MW_IO_HELPER_PROTOCOL_H

enum {
    MW_ARGUMENT_PATH = 1,
    MW_ARGUMENT_TASK,
    MW_ARGUMENT_GROUPS,       /**< Between commas, or empty. */
    MW_ARGUMENT_MESH_SIZE,    /**< In the file's unit, or 0 to pick one. */
    MW_ARGUMENT_LONGEST_PICK, /**< The bound on a picked size, or 0. */
    MW_ARGUMENT_COUNT
};

#define MW_TASK_READ "read"
#define MW_TASK_MESH "mesh"
#define MW_TASK_RUN "run"

/**
 * In the machine's own byte order. Unless it is a refusal, there follow three doubles for each point, and then four
 * ints for each surface cell and for each face of each volume cell. Those index the points, and the fourth is -1 in a
 * triangle.
 */
typedef struct mw_helper_reply {
    char refusal[384];  /**< Why the file cannot be read, with no full stop, or empty. */
    int blames_options; /**< Whether the refusal is instead what follows the file's name, with its own advice. */
    int point_count, surface_face_count, volume_face_count;
} mw_helper_reply;

#endif
