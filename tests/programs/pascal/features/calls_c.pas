program CallsC(output);
type
  line = string[40];
var
  whole: real;
  exponent: integer;
  text: line;

function hypot(x, y: real): real; external;
function Length_Of(s: string): integer; external name 'strlen';
function strchr(s: string; c: integer): string; external 'c';
function modf(x: real; var whole: real): real; external;
function frexp(x: real; var exponent: integer): real; external;
procedure strcat(var target: line; more: string); external;
function sqrt2(x: real): real; external name 'sqrt';
function getenv(name: string): string; external;
procedure NeverCalled; external name 'abort';

begin
  writeln(hypot(3, 4):4:1, ' ', Length_Of('four'):1, ' ', strchr('key=value', ord('=')));
  writeln(modf(2.25, whole):5:2, whole:4:1, frexp(48, exponent):5:2, ' ', exponent:1);
  text := 'to';
  strcat(text, 'gether');
  writeln(text, ' ', sqrt2(16):3:1, ' [', getenv('NO_SUCH_VARIABLE'), ']')
end.
