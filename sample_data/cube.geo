// A cube of side 1 m about the origin.
SetFactory("OpenCASCADE");
Box(1) = {-0.5, -0.5, -0.5, 1, 1, 1};
Mesh.MeshSizeMin = 0.2;
Mesh.MeshSizeMax = 0.2;
Physical Surface(1) = Surface{:};
