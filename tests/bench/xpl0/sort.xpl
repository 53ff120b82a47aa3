\Insertion sorts of 4,000 numbers.
int  Items(4000), Seed, Total, Pass;

proc Fill;
int  I;
for I:= 0 to 3999 do [Seed:= (Seed*1103 + 12345) & $FFFFF;  Items(I):= Seed];

proc Sort;
int  I, K, Item;
for I:= 1 to 3999 do
        [Item:= Items(I);
        K:= I;
        loop    [if K <= 0 then quit;
                if Items(K-1) <= Item then quit;
                Items(K):= Items(K-1);
                K:= K-1;
                ];
        Items(K):= Item;
        ];

[Seed:= 0;  Total:= 0;
for Pass:= 1 to 200 do [Fill;  Sort;  Total:= Total + Items(Pass)];
IntOut(0, Total);  CrLf(0);
]
