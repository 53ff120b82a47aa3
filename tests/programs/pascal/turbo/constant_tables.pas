{ Typed constants in every use. An AVR reads most of them from flash. }
program constant_tables;
type
  row = array [1..4] of integer;
  grid = array [1..2] of row;
  name = string[8];
  item = record title: name; counts: row; weight: longint end;
const
  names: array [1..3] of string[10] = ('alpha', 'beta', 'gamma');
  items: array [1..2] of item = ((title: 'one'; counts: (1, 2, 3, 4); weight: 70000),
                                 (title: 'two'; counts: (5, 6, 7, 8); weight: -9));
  single: item = (title: 'lone'; counts: (9, 8, 7, 6); weight: 5);
  heading: string = 'A heading';
  primes: row = (2, 3, 5, 7);
  squares: grid = ((1, 4, 9, 16), (25, 36, 49, 64));
  cube: array [1..2] of grid = (((1, 2, 3, 4), (5, 6, 7, 8)), ((9, 10, 11, 12), (13, 14, 15, 16)));
  moved: grid = ((11, 12, 13, 14), (15, 16, 17, 18));
  changed: row = (1, 1, 1, 1);
  passed_on: row = (4, 3, 2, 1);
  words: array [1..2] of pchar = ('first', 'second');
  greeting = 'Greetings';
var
  s: string[40];
  i: integer;
  copied: item;
  r: row;
  g: grid;
  letters: packed array [1..3] of char;

function total(const q: row): integer;
begin total := q[1] + q[2] + q[3] + q[4] end;

function doubled(q: row): integer;
begin q[1] := 2 * q[1]; doubled := total(q) end;

procedure raise_one(var q: row);
begin q[i] := q[i] + 10 end;

procedure pass_on(var q: row);
begin raise_one(q) end;

function weight_of(x: item): longint;
begin weight_of := x.weight + x.counts[i] end;

procedure show(a: name; const b: string);
begin writeln(a, '/', b) end;

begin
  for i := 1 to 2 do begin
    s := 'hello';
    s := s + ' to ' + names[i];
    show(names[i + 1], heading);
    show(items[i].title, s);
    writeln(single.title, ' ', single.counts[i], ' ', items[i].counts[i], ' ', primes[i], ' ',
            squares[i][i], ' ', cube[i][3 - i][i], ' ', greeting[i], heading[i], ' ', words[i]);
    copied := items[i];
    r := squares[i];
    writeln(copied.title, ' ', copied.weight, ' ', r[4], ' ', weight_of(items[i]), ' ', weight_of(single));
    writeln(total(primes), ' ', total(squares[i]), ' ', doubled(items[i].counts), ' ', total(cube[i][i]));
    raise_one(changed);
    pass_on(passed_on);
    writeln(total(changed), ' ', total(passed_on), ' ', pos('to', s), ' ', names[i] < 'b');
  end;
  move(moved[1], g, sizeof(g));
  letters := 'xyz';
  if letters <> 'abc' then writeln(g[2][4], letters, 'wide':6)
end.
