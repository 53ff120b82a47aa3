' A beacon. One task blinks the LED, while Main takes keys from the serial port.
Const Led As Byte = 25
Const Sensor As Byte = 20

Dim blinkStack(1 To 60) As Byte
Dim pause As Single
Dim flashes As Long

Sub Blink()
    Do
        Call PutPin(Led, zxOutputHigh)
        flashes = flashes + 1
        Call Delay(pause)
        Call PutPin(Led, zxOutputLow)
        Call Delay(pause)
    Loop
End Sub

Sub Main()
    Dim key As Byte

    pause = 0.5
    Register.Console.Echo = False
    Debug.Print "1 to 9: tenths of a second, v: voltage, q: quit"
    CallTask "Blink", blinkStack
    Do
        key = Console.Read()
        Select Case key
        Case Asc("1") To Asc("9")
            pause = CSng(key - Asc("0")) / 10.0
            Debug.Print "pause "; Chr(key); "00 ms"
        Case Asc("v"), Asc("V")
            Debug.Print "A0 is at "; CLng(GetADC(Sensor)) * 5000 \ 1023; " mV"
        Case Asc("q"), Asc("Q")
            Exit Do
        End Select
    Loop
    Call ExitTask(blinkStack)
    Call PutPin(Led, zxOutputLow)
    Debug.Print flashes; " flashes"
End Sub
