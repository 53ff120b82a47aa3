# Builds the sketch as the Arduino IDE would, with Debian's gcc-avr, avr-libc and arduino-core-avr.
# Upload it with: avrdude -p m328p -c arduino -P /dev/ttyACM0 -U flash:w:beacon.hex

MAKEFLAGS += --no-builtin-rules

ANYCASE ?= anycase
ARDUINO ?= /usr/share/arduino/hardware/arduino/avr
CORE := $(ARDUINO)/cores/arduino

FLAGS := -mmcu=atmega328p -Os -flto -ffunction-sections -fdata-sections -DF_CPU=16000000L \
	-DARDUINO=10807 -I$(CORE) -I$(ARDUINO)/variants/standard
CORE_FILES := main.cpp HardwareSerial.cpp HardwareSerial0.cpp Print.cpp abi.cpp hooks.c wiring.c \
	wiring_analog.c wiring_digital.c
OBJECTS := beacon.ino.o src/beacon.c.o src/runtime/runtime.c.o $(CORE_FILES:=.o)

vpath %.c $(CORE)
vpath %.cpp $(CORE)

beacon.hex: beacon.elf
	avr-objcopy -O ihex -R .eeprom $< $@

beacon.elf: $(OBJECTS)
	avr-gcc $(FLAGS) -Wl,--gc-sections $^ -o $@ -lm

src/beacon.c src/runtime/runtime.c src/board.h &: beacon.bas
	rm -rf src
	$(ANYCASE) emit --target custom $< --project src
	rm src/board.c

beacon.ino.o: beacon.ino src/board.h
	avr-g++ $(FLAGS) -std=gnu++11 -fno-exceptions -x c++ -c $< -o $@

%.cpp.o: %.cpp
	avr-g++ $(FLAGS) -std=gnu++11 -fno-exceptions -fno-threadsafe-statics -c $< -o $@

%.c.o: %.c
	avr-gcc $(FLAGS) -std=gnu11 -c $< -o $@
