// A sheet of 2 m by 1 m, with no thickness.
SetFactory("OpenCASCADE");
Rectangle(1) = {-1, -0.5, 0, 2, 1};
Mesh.MeshSizeMin = 0.15;
Mesh.MeshSizeMax = 0.15;
Physical Surface(1) = Surface{:};
