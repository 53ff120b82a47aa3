' The lengths of Collatz paths, by a function.
Function PathLength(ByVal n As Long) As Long
    PathLength = 0
    Do While n <> 1
        If (n And 1) <> 0 Then
            n = n * 3 + 1
        Else
            n = n \ 2
        End If
        PathLength = PathLength + 1
    Loop
End Function

Sub Main()
    Dim total As Long, pass As Long, n As Long
    total = 0
    For pass = 1 To 15
        For n = pass To 100000
            total = total + PathLength(n)
        Next
    Next
    Debug.Print total
End Sub
