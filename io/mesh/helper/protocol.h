/* How libmotwave-io talks to motwave-gmsh and motwave-vtk: by their arguments, and their standard output. */
#ifndef MW_IO_MESH_HELPER_PROTOCOL_H
#define MW_IO_MESH_HELPER_PROTOCOL_H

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

enum { MW_NO_LABEL = -1 };

/** A quadrilateral, a triangle or a segment. */
typedef struct mw_face {
    int corners[4]; /**< Indices of points, and then -1. */
    int label;      /**< An index into the names of groups, or MW_NO_LABEL. */
    int volume;     /**< The faces of a volume cell lie side by side, and share a number here that the next lacks. */
} mw_face;

/**
 * In the machine's own byte order. Unless it is a refusal, there follow: three doubles for each point; an mw_face for
 * each surface cell, for each face of each volume cell, and for each segment of a curve; the labels' names, each
 * ended by a zero; and for each curved edge, three doubles for one end, for its mid-side node and for the other end.
 */
typedef struct mw_helper_reply {
    char refusal[384];  /**< Why the file cannot be read, with no full stop, or empty. */
    int blames_options; /**< Whether the refusal is instead what follows the file's name, with its own advice. */
    int point_count, surface_face_count, volume_face_count, segment_count, name_bytes, curved_edge_count;
    char repairs[384]; /**< Sentences on what was mended in a CAD model, or empty. */
    int is_unjoined;   /**< Whether joining its parts failed. */
} mw_helper_reply;

#endif
