Dim level As Integer

Sub Main()
    Select Case level
    Case 3, 5 To 20
        Call Slow()
    Case Is > Limit()
        Call Fast()
    End Select
End Sub

Function Limit() As Integer
    Limit = 100
End Function

Sub Slow()
    Debug.Print "slow"
End Sub

Sub Fast()
    Debug.Print "fast"
End Sub
