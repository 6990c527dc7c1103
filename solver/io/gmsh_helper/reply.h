/* What `motwave-gmsh FILE` writes to its standard output, in the machine's own byte order. */
#ifndef MW_IO_GMSH_HELPER_REPLY_H
#define MW_IO_GMSH_HELPER_REPLY_H

/**
 * Unless it is a refusal, there follow three doubles for each point, and then four ints for each surface cell and for
 * each face of each volume cell. Those index the points, and the fourth is -1 in a triangle.
 */
typedef struct mw_gmsh_reply {
    char refusal[256]; /**< Why the file cannot be read, with no full stop, or empty. */
    int point_count, surface_face_count, volume_face_count;
} mw_gmsh_reply;

#endif
