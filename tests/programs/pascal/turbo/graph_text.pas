{ Stroked fonts, written text and images, as far as a program can read them back. }
uses Crt, Graph;
var
  Driver, Mode: Integer;
  Image: array [0..99] of Byte;
begin
  Driver := Detect;
  InitGraph(Driver, Mode, '');
  SetTextStyle(SmallFont, HorizDir, 4);
  OutText('Small');
  WriteLn(GetX, ' ', TextHeight('S'));
  SetTextStyle(12, HorizDir, 1);
  WriteLn(GraphResult);
  PutPixel(109, 101, 11);
  GetImage(100, 100, 109, 101, Image);
  PutImage(200, 200, Image, XorPut);
  WriteLn(ImageSize(100, 100, 109, 101), ' ', GetPixel(209, 201));
  CloseGraph;
end.
