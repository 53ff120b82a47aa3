// Runs AVR firmware in libsimavr. anycase carries this text and compiles it for each run, so that
// it needs no simavr itself. transpiler/backend/simulate.c is at the other end of the channels.
//
// usage: run_avr CHIP HERTZ HAS_INPUTS FIRMWARE.elf

#include <simavr/avr_adc.h>
#include <simavr/avr_ioport.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { REQUESTS = 3, ANSWERS = 4, SIDE_CHANNEL = 0x51, PORTS = 12, ANSWER_YES = 1 };
enum { FULL_SCALE = 1023 };

static avr_t *chip;
static FILE *requests;
static uint8_t letter; // Of the request that the firmware has begun, or 0.
static uint8_t ports[PORTS][2];
static avr_cycle_count_t inputs_due; // When the outside must next be asked about the pins.

static void request(int kind, int byte) {
    fputc(kind, requests);
    fputc(byte, requests);
}

static void tell_time(void) {
    const uint64_t cycles = chip->cycle;
    request('t', 0);
    fwrite(&cycles, sizeof cycles, 1, requests);
}

static uint8_t receive(int descriptor) {
    uint8_t byte = 0;
    if (fflush(requests) != 0 || read(descriptor, &byte, 1) != 1) {
        exit(EXIT_FAILURE);
    }
    return byte;
}

static void on_request(avr_t *avr, avr_io_addr_t address, uint8_t byte, void *context) {
    (void)context;
    if (letter == 0) {
        letter = byte;
        return;
    }
    tell_time();
    request(letter, byte);
    if (letter != 'x' && letter != 'e') {
        avr->data[address] = receive(ANSWERS);
    }
    if ((letter == 'r' || letter == 'p') && avr->data[address] == ANSWER_YES) {
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_INPUT),
                      receive(STDIN_FILENO));
    }
    letter = 0;
}

static void on_output(avr_irq_t *irq, uint32_t byte, void *context) {
    (void)irq;
    (void)context;
    tell_time();
    request('o', (uint8_t)byte);
}

static void on_port(avr_irq_t *irq, uint32_t bits, void *context) {
    const long port = ((uint8_t *)context - ports[0]) / 2;
    (void)irq;
    if (*(uint8_t *)context != (uint8_t)bits) {
        *(uint8_t *)context = (uint8_t)bits;
        tell_time();
        request('d', (int)port);
        fwrite(ports[port], 1, 2, requests);
        inputs_due = 0;
    }
}

// A timer drives its pins past the port's register.
static void on_pin(avr_irq_t *irq, uint32_t level, void *context) {
    uint8_t *port = context;
    const uint8_t mask = (uint8_t)(port[0] & 1 << irq->irq);
    on_port(irq, (port[1] & ~mask) | (level & 1 ? mask : 0), port + 1);
}

static void watch_ports(void) {
    for (int port = 0; port < PORTS; port++) {
        avr_irq_t *irqs = avr_io_getirq(chip, AVR_IOCTL_IOPORT_GETIRQ('A' + port), 0);
        if (irqs != NULL) {
            avr_irq_register_notify(irqs + IOPORT_IRQ_DIRECTION_ALL, on_port, &ports[port][0]);
            avr_irq_register_notify(irqs + IOPORT_IRQ_REG_PORT, on_port, &ports[port][1]);
            for (int bit = 0; bit < 8; bit++) {
                avr_irq_register_notify(irqs + bit, on_pin, ports[port]);
            }
        }
    }
}

static uint64_t receive_number(int size) {
    uint64_t number = 0;
    for (int i = 0; i < size; i++) {
        number |= (uint64_t)receive(ANSWERS) << 8 * i;
    }
    return number;
}

static void follow_inputs(void) {
    tell_time();
    request('i', 0);
    const avr_cycle_count_t next_change = receive_number(8);
    for (int port = 0; port < PORTS; port++) {
        avr_irq_t *irqs = avr_io_getirq(chip, AVR_IOCTL_IOPORT_GETIRQ('A' + port), 0);
        const uint8_t levels = receive(ANSWERS);
        avr_ioport_external_t outside = {.name = 'A' + port, .mask = 0xFF, .value = levels};
        avr_ioctl(chip, AVR_IOCTL_IOPORT_SET_EXTERNAL('A' + port), &outside); // It beats a pull-up.
        for (int bit = 0; irqs != NULL && bit < 8; bit++) {
            if (!(ports[port][0] >> bit & 1)) {
                avr_raise_irq(irqs + bit, levels >> bit & 1);
            }
        }
    }
    for (int bit = 0; bit < 8; bit++) { // simavr rounds down, so the millivolts are rounded up.
        avr_raise_irq(avr_io_getirq(chip, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0 + bit),
                      (uint32_t)(receive_number(2) * chip->avcc + FULL_SCALE - 1) / FULL_SCALE);
    }
    inputs_due = next_change;
}

static void skip_sleep(avr_t *avr, avr_cycle_count_t cycles) {
    (void)avr;
    (void)cycles;
}

static void skip_log(avr_t *avr, const int level, const char *format, va_list values) {
    (void)avr;
    (void)level;
    (void)format;
    (void)values;
}

int main(int argc, char **argv) {
    static elf_firmware_t firmware;
    uint32_t no_flags = 0;
    avr_global_logger_set(skip_log);
    requests = fdopen(REQUESTS, "w");
    if (argc != 5 || requests == NULL || elf_read_firmware(argv[4], &firmware) != 0 ||
        (chip = avr_make_mcu_by_name(argv[1])) == NULL) {
        fputs("simavr cannot load the firmware\n", stderr);
        return EXIT_FAILURE;
    }
    avr_init(chip);
    avr_load_firmware(chip, &firmware);
    chip->frequency = (uint32_t)strtoul(argv[2], NULL, 10);
    chip->vcc = chip->avcc = chip->aref = 5000;
    chip->sleep = skip_sleep;
    avr_ioctl(chip, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_irq_register_notify(avr_io_getirq(chip, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            on_output, NULL);
    avr_register_io_write(chip, SIDE_CHANNEL, on_request, NULL);
    watch_ports();
    int state = cpu_Running;
    for (avr_cycle_count_t due = 0; state != cpu_Done && state != cpu_Crashed;) {
        if (argv[3][0] == '1' && chip->cycle >= inputs_due) {
            follow_inputs();
        }
        state = avr_run(chip);
        if (chip->cycle >= due) {
            due = chip->cycle + chip->frequency / 100;
            tell_time();
            if (fflush(requests) != 0) {
                return EXIT_FAILURE;
            }
        }
    }
    request('c', 0);
    return EXIT_SUCCESS;
}
