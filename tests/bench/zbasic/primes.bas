' A sieve over 8 KB, many times.
Dim composite(0 To 8191) As Byte

Sub Main()
    Dim total As Long
    Dim pass As Integer, i As Integer, k As Integer
    total = 0
    For pass = 1 To 30000
        For i = 0 To 8191
            composite(i) = 0
        Next
        For i = 2 To 8191
            If composite(i) = 0 Then
                total = total + 1
                k = i + i
                Do While k < 8192
                    composite(k) = 1
                    k = k + i
                Loop
            End If
        Next
    Next
    Debug.Print total
End Sub
