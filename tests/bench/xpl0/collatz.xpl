\The lengths of Collatz paths, by a function.
int  Total, Pass, N;

func Length(N);
int  N, Steps;
[Steps:= 0;
while N # 1 do
        [if N & 1 then N:= N*3 + 1 else N:= N/2;
        Steps:= Steps+1;
        ];
return Steps;
];

[Total:= 0;
for Pass:= 1 to 15 do
        for N:= Pass to 100000 do Total:= Total + Length(N);
IntOut(0, Total);  CrLf(0);
]
