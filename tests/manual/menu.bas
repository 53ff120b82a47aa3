Sub Choose(ByVal key As Byte, ByVal custom As Byte)
    Select Case key
    Case Asc("q"), Asc("1") To Asc("3")
    Case Asc("2")
    Case 27, 3
    Case Is > 127
    Case custom
    Case Else
    End Select
End Sub

Sub Main()
    Call Choose(1, 2)
End Sub
