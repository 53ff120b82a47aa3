// Runs firmware in simavr, wired as an Uno. It prints the serial output, and on standard error each
// change of the LED with its time in milliseconds. A0 is at 2 volts.
//
// usage: simulate CHIP FIRMWARE.elf MILLISECONDS KEYS
//
// One of the keys is typed at the end of each second.

#include <simavr/avr_adc.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#include <stdio.h>
#include <stdlib.h>

enum { CYCLES_IN_MILLISECOND = 16000, LED_BIT = 5 };

static avr_t *chip;

static unsigned long milliseconds(void) {
    return (unsigned long)(chip->cycle / CYCLES_IN_MILLISECOND);
}

static void on_output(avr_irq_t *irq, uint32_t byte, void *context) {
    (void)irq;
    (void)context;
    if (byte != '\r') {
        putchar((int)byte);
    }
}

static void on_led(avr_irq_t *irq, uint32_t level, void *context) {
    (void)context;
    if ((level & 1) != (irq->value & 1)) {
        fprintf(stderr, "LED %u %lu\n", level & 1, milliseconds());
    }
}

static avr_irq_t *irq_of(uint32_t part, int number) {
    return avr_io_getirq(chip, part, number);
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    chip = argc == 5 ? avr_make_mcu_by_name(argv[1]) : NULL;
    if (chip == NULL || avr_init(chip) != 0 || elf_read_firmware(argv[2], &firmware) != 0) {
        return EXIT_FAILURE;
    }
    firmware.frequency = 1000 * CYCLES_IN_MILLISECOND;
    firmware.vcc = firmware.avcc = firmware.aref = 5000;
    avr_load_firmware(chip, &firmware);
    uint32_t flags = 0; // It would echo, and sleep whenever the sketch polls.
    avr_ioctl(chip, AVR_IOCTL_UART_SET_FLAGS('0'), &flags);
    avr_irq_register_notify(irq_of(AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT), on_output, NULL);
    avr_irq_register_notify(irq_of(AVR_IOCTL_IOPORT_GETIRQ('B'), LED_BIT), on_led, NULL);
    avr_raise_irq(irq_of(AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0), 2000);

    const unsigned long end = strtoul(argv[3], NULL, 10);
    const char *keys = argv[4];
    for (unsigned long next_key = 1000; milliseconds() < end;) {
        const int state = avr_run(chip);
        if (state == cpu_Done || state == cpu_Crashed) {
            return state == cpu_Done ? EXIT_SUCCESS : EXIT_FAILURE;
        }
        if (*keys != '\0' && milliseconds() >= next_key) {
            avr_raise_irq(irq_of(AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT), (uint8_t)*keys++);
            next_key += 1000;
        }
    }
    return EXIT_SUCCESS;
}
