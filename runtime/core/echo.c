#include "core/echo.h"

rt_echoer *rt_echo;
