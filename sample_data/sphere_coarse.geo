// A sphere of radius 1 m, meshed coarsely.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1};
Mesh.MeshSizeMin = 0.4;
Mesh.MeshSizeMax = 0.4;
Physical Surface(1) = Surface{:};
