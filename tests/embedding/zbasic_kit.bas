Private counted As Long = 10
Private stride As Long = 1

Private Declare Function Twice(ByVal n As Long) As Long
Private Declare Function Loud(ByVal text As String) As String Alias "Shout"
Private Declare Sub Bump(ByRef n As Long)
Private Declare Sub Fill(ByRef text As String)

' The sum of two numbers.
Public Function Plus(ByVal a As Long, ByVal b As Long) As Long
    Plus = a + b
End Function

Public Function Count() As Long
    counted = counted + stride
    stride = stride + 1
    Count = counted
End Function

Public Function Greet(ByVal name As String) As String
    Greet = "Hello, " & name
End Function

Public Sub Swap(ByRef a As Long, ByRef b As Long)
    Dim t As Long
    t = a
    a = b
    b = t
End Sub

Public Sub Extend(ByRef text As String)
    text = text & "!"
End Sub

Public Function Sum(ByRef values() As Long) As Long
    Sum = values(1) + values(2) + values(3)
End Function

Public Function Half(ByVal x As Single) As Single
    Half = x / 2.0
End Function

Public Function Divide(ByVal a As Long, ByVal b As Long) As Long
    Dim table(1 To 3) As Long
    table(b) = a \ b
    Divide = table(b)
End Function

Public Sub Leave()
    Call ResetProcessor()
End Sub

Public Sub UseC()
    Dim n As Long
    Dim text As String
    n = Twice(20)
    Call Bump(n)
    text = "x"
    Call Fill(text)
    Debug.Print CStr(n); " "; Loud("abc"); " "; text
End Sub
