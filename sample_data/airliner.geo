// An airliner 34 m long, with its nose towards -x. The wings and the tail are sheets.
SetFactory("OpenCASCADE");
Cylinder(1) = {5, 0, 0, 20, 0, 0, 1.9};
Sphere(2) = {5, 0, 0, 1.9};
Dilate {{5, 0, 0}, {2.6, 1, 1}} {Volume{2};}
Cone(3) = {25, 0, 0, 9, 0, 0, 1.9, 0.4};
BooleanUnion(4) = {Volume{1}; Delete;}{Volume{2, 3}; Delete;};

// x of the root's front and back, x of the tip's front and back, y and z of the tip.
sheets[] = {11.5, 18.5, 20, 21.6, 16, 1,  11.5, 18.5, 20, 21.6, -16, 1,
            28.5, 32.5, 32.4, 33.8, 6, 0.5,  28.5, 32.5, 32.4, 33.8, -6, 0.5,  26.5, 32.5, 32, 34, 0, 7};
For i In {0 : #sheets[] - 1 : 6}
  p = newp;
  Point(p) = {sheets[i], 0, 0};
  Point(p + 1) = {sheets[i + 1], 0, 0};
  Point(p + 2) = {sheets[i + 3], sheets[i + 4], sheets[i + 5]};
  Point(p + 3) = {sheets[i + 2], sheets[i + 4], sheets[i + 5]};
  l = newl;
  For k In {0 : 3}
    Line(l + k) = {p + k, p + (k + 1) % 4};
  EndFor
  c = newll;
  Curve Loop(c) = {l : l + 3};
  s = news;
  Plane Surface(s) = {c};
  outside[] += BooleanDifference{Surface{s}; Delete;}{Volume{4};};
EndFor
BooleanFragments{Volume{4}; Surface{outside[]}; Delete;}{}
Mesh.MeshSizeMax = 0.38;
Mesh.MeshSizeMin = 0.38;
