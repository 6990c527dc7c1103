// Two spheres of radius 0.5 m, with a gap of 0.3 m between them.
SetFactory("OpenCASCADE");
Sphere(1) = {-0.65, 0, 0, 0.5};
Sphere(2) = {0.65, 0, 0, 0.5};
Mesh.MeshSizeMin = 0.2;
Mesh.MeshSizeMax = 0.2;
Physical Surface(1) = Surface{:};
