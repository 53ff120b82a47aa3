' The 41st Fibonacci number, by plain recursion.
Function Fib(ByVal n As Long) As Long
    If n < 2 Then
        Fib = n
    Else
        Fib = Fib(n - 1) + Fib(n - 2)
    End If
End Function

Sub Main()
    Debug.Print Fib(41)
End Sub
