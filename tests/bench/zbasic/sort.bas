' Insertion sorts of 4,000 numbers.
Dim items(0 To 3999) As Long
Dim seed As Long

Sub Fill()
    Dim i As Integer
    For i = 0 To 3999
        seed = (seed * 1103 + 12345) And &HFFFFF
        items(i) = seed
    Next
End Sub

Sub SortItems()
    Dim i As Integer, k As Integer
    Dim item As Long
    For i = 1 To 3999
        item = items(i)
        k = i
        Do While k > 0
            If items(k - 1) <= item Then
                Exit Do
            End If
            items(k) = items(k - 1)
            k = k - 1
        Loop
        items(k) = item
    Next
End Sub

Sub Main()
    Dim total As Long
    Dim pass As Integer
    total = 0
    For pass = 1 To 200
        Call Fill()
        Call SortItems()
        total = total + items(pass)
    Next
    Debug.Print total
End Sub
