// A torus about the z axis, with radii 3 m and 1 m, meshed coarsely.
SetFactory("OpenCASCADE");
Torus(1) = {0, 0, 0, 3, 1};
Mesh.MeshSizeMin = 0.9;
Mesh.MeshSizeMax = 0.9;
Physical Surface(1) = Surface{:};
