// A torus about the z axis, with radii 3 m and 1 m.
SetFactory("OpenCASCADE");
Torus(1) = {0, 0, 0, 3, 1};
Mesh.MeshSizeMin = 0.561;
Mesh.MeshSizeMax = 0.561;
Physical Surface(1) = Surface{:};
