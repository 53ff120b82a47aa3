Declare Function hypotf(ByVal x As Single, ByVal y As Single) As Single
Declare Function LengthOf(ByVal text As String) As Long Alias "strlen"
Declare Function strchr(ByVal text As String, ByVal code As Long) As String
Declare Function frexpf(ByVal x As Single, ByRef exponent As Long) As Single
Declare Sub strcat(ByRef target As String, ByVal more As String)

Sub Main()
    Dim exponent As Long
    Dim text As String
    Debug.Print Fmt(hypotf(3.0, 4.0), 1); " "; CStr(LengthOf("fo" & Chr(117) & "r"))
    Debug.Print strchr("key=value", 61); " "; Fmt(frexpf(48.0, exponent), 2); " "; CStr(exponent)
    text = "to"
    Call strcat(text, "gether")
    Debug.Print text
End Sub
