[Text(0, "Hello, world");  CrLf(0)]
