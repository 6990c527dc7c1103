// A cone of radius 0.5 m and height 1.5 m, with its tip towards the default pulse.
SetFactory("OpenCASCADE");
Cone(1) = {0, 0, 0.75, 0, 0, -1.5, 0.5, 0};
Mesh.MeshSizeMin = 0.16;
Mesh.MeshSizeMax = 0.16;
Physical Surface(1) = Surface{:};
