// A block of 120 mm by 80 mm by 40 mm with a slot and a hole, in millimetres.
SetFactory("OpenCASCADE");
Box(1) = {-60, -40, -20, 120, 80, 40};
Box(2) = {10, -10, -20, 50, 20, 40};
Cylinder(3) = {-25, 0, -20, 0, 0, 40, 18};
BooleanDifference(4) = { Volume{1}; Delete; }{ Volume{2, 3}; Delete; };
Mesh.MeshSizeMin = 16;
Mesh.MeshSizeMax = 16;
Physical Surface(1) = Surface{:};
