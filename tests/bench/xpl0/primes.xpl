\A sieve over 8 KB, many times.
char Composite(8192);
int  Total, Pass, I, K;
[Total:= 0;
for Pass:= 1 to 30000 do
        [for I:= 0 to 8191 do Composite(I):= 0;
        for I:= 2 to 8191 do
                if Composite(I) = 0 then
                        [Total:= Total+1;
                        K:= I+I;
                        while K < 8192 do [Composite(K):= 1;  K:= K+I];
                        ];
        ];
IntOut(0, Total);  CrLf(0);
]
