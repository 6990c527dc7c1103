// Writes one box, 1 by 2 by 3, in every format and with every kind of cell. Run it with -setstring folder FOLDER.
SetFactory("OpenCASCADE");
Mesh.MeshSizeMin = 1;
Mesh.MeshSizeMax = 1;

Macro SaveAs
  Save StrCat(folder, "/", name);
Return

Box(1) = {0, 0, 0, 1, 2, 3};
Mesh 2;
Mesh.Binary = 1;
name = "binary.stl"; Call SaveAs;
name = "4.1-binary.msh"; Call SaveAs;
Mesh.MshFileVersion = 2.2;
name = "2.2-binary.msh"; Call SaveAs;
Mesh.Binary = 0;
name = "2.2-text.msh"; Call SaveAs;
Mesh.MshFileVersion = 4.0;
name = "4.0-text.msh"; Call SaveAs;
Mesh.MshFileVersion = 4.1;
name = "4.1-text.msh"; Call SaveAs;
name = "text.stl"; Call SaveAs;
name = "box.unv"; Call SaveAs;
name = "box.mesh"; Call SaveAs;
name = "box.bdf"; Call SaveAs;

name = "box.vtk"; Call SaveAs;
name = "box.brep"; Call SaveAs;
name = "box.step"; Call SaveAs;

Mesh 3;
SetOrder 2;
name = "second-order.msh"; Call SaveAs;
name = "second-order.vtk"; Call SaveAs;
Physical Volume(1) = {1};
name = "tetrahedra.msh"; Call SaveAs;
Physical Surface(2) = {1};
name = "one-side.msh"; Call SaveAs;
Physical Surface("côté", 3) = {1, 3};
name = "groups.msh"; Call SaveAs;
name = "groups.unv"; Call SaveAs;

Physical Curve("feed, left") = {1};
Physical Volume("core") = {1};
name = "curves.msh"; Call SaveAs;

Delete Model;
SetFactory("OpenCASCADE");
Sphere(1) = {0, 0, 0, 1};
name = "ball.brep"; Call SaveAs;

// One half is of hexahedra, and the other of prisms.
Delete Model;
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
Rectangle(2) = {0, 1, 0, 1, 1};
Coherence;
Transfinite Curve{:} = 3;
Transfinite Surface{1};
Recombine Surface{1};
Extrude {0, 0, 3} { Surface{1, 2}; Layers{3}; Recombine; }
Physical Volume(1) = Volume{:};
Mesh 3;
name = "hexahedra-and-prisms.msh"; Call SaveAs;
name = "hexahedra-and-prisms.vtk"; Call SaveAs;
Delete Physicals;
Physical Surface(1) = Abs(CombinedBoundary{ Volume{:}; });
name = "quadrilaterals.msh"; Call SaveAs;
