// A sphere of radius 1 m.
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1};
Mesh.MeshSizeMin = 0.275;
Mesh.MeshSizeMax = 0.275;
Physical Surface(1) = Surface{:};
