// SPDX-License-Identifier: GPL-2.0-or-later OR MIT
/*
 * A GPIO chip, an SPI bus, an I2C bus, a PWM, an LED and a backlight that record what is done to them.
 * Read <debugfs>/lcdrig/log for the record; write anything to it to clear it. Times are decimal, the
 * rest is hexadecimal.
 *   <ns> G <levels> <outputs>   bitmaps of all lines after a driver call
 *   <ns> R <line> | F <line>    line requested | freed
 *   <ns> C <level> <device>     SPI chip select of /dev/spidev0.<device>
 *   <ns> X <hz> <mode>          an SPI transfer starts
 *   <ns> S <byte>               SPI byte
 *   <ns> I <byte> <address>     byte written on /dev/i2c-1
 *   <ns> E <address>            that message ends
 *   <ns> P <high> <period>      PWM output in ns, while it is enabled
 *   <ns> D <channel>            PWM disabled
 * <debugfs>/lcdrig/dropped counts events that did not fit; inputs sets the levels of input lines;
 * broken makes SPI and I2C fail. Writing lines of "<pause in us> <line>" to edges flips those inputs in
 * turn, with interrupts, and returns after the last. A pull sets its line's level.
 */
#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/leds.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>
#include <linux/vmalloc.h>

static char *label = "pinctrl-bcm2711";
module_param(label, charp, 0444);
static ushort lines = 58;
module_param(lines, ushort, 0444);
static uint depth = 1 << 20;
module_param(depth, uint, 0444);
static bool multi = true;	/* false: no set_multiple, gpiolib sets line by line */
module_param(multi, bool, 0444);
static bool persist = true;	/* false: a freed line becomes an input */
module_param(persist, bool, 0644);
static char *names[BITS_PER_LONG];	/* of the first lines */
module_param_array(names, charp, NULL, 0444);
static ushort address = 0x27;	/* the only one that answers on the I2C bus */
module_param(address, ushort, 0444);
static ushort longest_write;	/* of an I2C message; 0 for no limit */
module_param(longest_write, ushort, 0444);
static bool only_smbus;
module_param(only_smbus, bool, 0444);
static bool expander;		/* a second GPIO chip, whose 4 lines are recorded after the first one's */
module_param(expander, bool, 0444);
static bool only_inversed;	/* the PWM refuses to go back to normal polarity */
module_param(only_inversed, bool, 0644);

static struct event { u64 ns, a, b; char kind; } *events;
static u32 count, dropped;
static u64 levels, outputs, inputs;
static bool broken;
static DEFINE_SPINLOCK(lock);
static struct platform_device *pdev;
static struct dentry *dir;

static void record_locked(char kind, u64 a, u64 b)
{
	if (count < depth)
		events[count++] = (struct event){ ktime_get_ns(), a, b, kind };
	else
		dropped++;
}

static void record(char kind, u64 a, u64 b)
{
	spin_lock(&lock);
	record_locked(kind, a, b);
	spin_unlock(&lock);
}

static void drive(u64 mask, u64 bits, u64 to_output, u64 to_input)
{
	spin_lock(&lock);
	outputs = (outputs | to_output) & ~to_input;
	levels = ((levels & ~mask) | (bits & mask)) & outputs;
	record_locked('G', levels, outputs);
	spin_unlock(&lock);
}

static void rig_set(struct gpio_chip *gc, unsigned int n, int v)
{
	drive(BIT_ULL(n), v ? ~0ULL : 0, 0, 0);
}

static void rig_set_multiple(struct gpio_chip *gc, unsigned long *mask, unsigned long *bits)
{
	drive(*mask, *bits, 0, 0);
}

static int rig_output(struct gpio_chip *gc, unsigned int n, int v)
{
	drive(BIT_ULL(n), v ? ~0ULL : 0, BIT_ULL(n), 0);
	return 0;
}

static int rig_input(struct gpio_chip *gc, unsigned int n)
{
	drive(0, 0, 0, BIT_ULL(n));
	return 0;
}

static int rig_get(struct gpio_chip *gc, unsigned int n)
{
	return (((levels & outputs) | (inputs & ~outputs)) >> n) & 1;
}

static int rig_direction(struct gpio_chip *gc, unsigned int n)
{
	return outputs & BIT_ULL(n) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int rig_request(struct gpio_chip *gc, unsigned int n)
{
	record('R', n, 0);
	return 0;
}

static void rig_free(struct gpio_chip *gc, unsigned int n)
{
	record('F', n, 0);
	if (!persist)
		rig_input(gc, n);
}

static int rig_config(struct gpio_chip *gc, unsigned int n, unsigned long config)
{
	enum pin_config_param param = pinconf_to_config_param(config);

	if (param != PIN_CONFIG_BIAS_PULL_UP && param != PIN_CONFIG_BIAS_PULL_DOWN)
		return -ENOTSUPP;
	inputs = param == PIN_CONFIG_BIAS_PULL_UP ? inputs | BIT_ULL(n) : inputs & ~BIT_ULL(n);
	return 0;
}

static unsigned long unmasked;

static void rig_mask(struct irq_data *d)
{
	clear_bit(irqd_to_hwirq(d), &unmasked);
}

static void rig_unmask(struct irq_data *d)
{
	set_bit(irqd_to_hwirq(d), &unmasked);
}

static int rig_irq_type(struct irq_data *d, unsigned int type)
{
	return 0;
}

static const struct irq_chip interrupts = {
	.name = "lcdrig", .flags = IRQCHIP_IMMUTABLE,
	.irq_mask = rig_mask, .irq_unmask = rig_unmask, .irq_set_type = rig_irq_type,
};

static struct gpio_chip chip = {
	.owner = THIS_MODULE, .base = -1, .set_config = rig_config,
	.irq = { .chip = (struct irq_chip *)&interrupts, .handler = handle_simple_irq },
	.request = rig_request, .free = rig_free, .get = rig_get, .set = rig_set,
	.direction_input = rig_input, .direction_output = rig_output,
	.get_direction = rig_direction,
};

static void expander_set(struct gpio_chip *gc, unsigned int n, int v)
{
	rig_set(gc, lines + n, v);
}

static int expander_output(struct gpio_chip *gc, unsigned int n, int v)
{
	return rig_output(gc, lines + n, v);
}

static int expander_request(struct gpio_chip *gc, unsigned int n)
{
	return rig_request(gc, lines + n);
}

static void expander_free(struct gpio_chip *gc, unsigned int n)
{
	rig_free(gc, lines + n);
}

static struct gpio_chip expander_chip = {
	.owner = THIS_MODULE, .base = -1, .label = "expander", .ngpio = 4,
	.request = expander_request, .free = expander_free,
	.set = expander_set, .direction_output = expander_output,
};

static void rig_cs(struct spi_device *spi, bool level)
{
	record('C', level, spi->chip_select);
}

static int rig_transfer(struct spi_controller *c, struct spi_device *spi, struct spi_transfer *t)
{
	const u8 *tx = t->tx_buf;
	unsigned int i;

	if (broken)
		return -EIO;
	record('X', t->speed_hz, spi->mode);
	for (i = 0; i < t->len; i++)
		record('S', tx ? tx[i] : 0, 0);
	if (t->rx_buf)
		memset(t->rx_buf, 0, t->len);
	return 0;
}

/* Like a PCF8574, it reads back the byte that was last written. */
static int rig_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *m, int messages)
{
	static u8 port = 0xff;
	int n, i;

	for (n = 0; n < messages; n++, m++) {
		if (broken || m->addr != address)
			return -ENXIO;
		for (i = 0; i < m->len; i++) {
			if (m->flags & I2C_M_RD)
				m->buf[i] = port;
			else
				record('I', port = m->buf[i], m->addr);
		}
		if (!(m->flags & I2C_M_RD))
			record('E', m->addr, 0);
	}
	return messages;
}

static u32 rig_i2c_functions(struct i2c_adapter *adapter)
{
	return (only_smbus ? 0 : I2C_FUNC_I2C) | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm i2c_ops = {
	.master_xfer = rig_i2c_transfer, .functionality = rig_i2c_functions,
};
static struct i2c_adapter_quirks i2c_quirks;
static struct i2c_adapter i2c = {
	.owner = THIS_MODULE, .name = "lcdrig", .nr = 1, .algo = &i2c_ops, .quirks = &i2c_quirks,
};

static int rig_pwm_apply(struct pwm_chip *c, struct pwm_device *p, const struct pwm_state *state)
{
	bool inversed = state->polarity == PWM_POLARITY_INVERSED;

	if (only_inversed && !inversed)
		return -EINVAL;
	if (state->enabled)
		record('P', inversed ? state->period - state->duty_cycle : state->duty_cycle, state->period);
	else
		record('D', p->hwpwm, 0);
	return 0;
}

static const struct pwm_ops pwm_ops = { .owner = THIS_MODULE, .apply = rig_pwm_apply };
static struct pwm_chip pwm = { .ops = &pwm_ops, .npwm = 4 };

static void rig_led_set(struct led_classdev *led, enum led_brightness brightness) {}

static struct led_classdev led = { .name = "lcdrig", .max_brightness = 255, .brightness_set = rig_led_set };

static int rig_backlight_update(struct backlight_device *device)
{
	return 0;
}

static const struct backlight_ops backlight_ops = { .update_status = rig_backlight_update };
static const struct backlight_properties backlight = {
	.type = BACKLIGHT_RAW, .max_brightness = 7, .power = 4,
};

static void *log_start(struct seq_file *s, loff_t *pos)
{
	void *e;

	spin_lock(&lock);
	e = *pos < count ? &events[*pos] : NULL;
	spin_unlock(&lock);
	return e;
}

static void *log_next(struct seq_file *s, void *v, loff_t *pos)
{
	++*pos;
	return log_start(s, pos);
}

static void log_stop(struct seq_file *s, void *v) {}

static int log_show(struct seq_file *s, void *v)
{
	const struct event *e = v;

	if (strchr("GCXIP", e->kind))
		seq_printf(s, "%llu %c %llx %llx\n", e->ns, e->kind, e->a, e->b);
	else
		seq_printf(s, "%llu %c %llx\n", e->ns, e->kind, e->a);
	return 0;
}

static const struct seq_operations log_seq = {
	.start = log_start, .next = log_next, .stop = log_stop, .show = log_show,
};

static int log_open(struct inode *inode, struct file *f)
{
	return seq_open(f, &log_seq);
}

static ssize_t log_clear(struct file *f, const char __user *buf, size_t n, loff_t *pos)
{
	spin_lock(&lock);
	count = dropped = 0;
	spin_unlock(&lock);
	return n;
}

static const struct file_operations log_fops = {
	.owner = THIS_MODULE, .open = log_open, .read = seq_read, .write = log_clear,
	.llseek = seq_lseek, .release = seq_release,
};

static struct hrtimer edge_timer;
static const char *script;
static unsigned int next_line;
static DECLARE_COMPLETION(script_done);

/* Each pause counts from the edge before it, so a guest that is held up gets no burst of edges. */
static enum hrtimer_restart play_edge(struct hrtimer *timer)
{
	unsigned int pause, length;

	if (next_line < lines) {
		inputs ^= BIT_ULL(next_line);
		if (test_bit(next_line, &unmasked))
			generic_handle_domain_irq(chip.irq.domain, next_line);
	}
	if (sscanf(script, "%u %u%n", &pause, &next_line, &length) != 2) {
		complete(&script_done);
		return HRTIMER_NORESTART;
	}
	script += length;
	hrtimer_set_expires(timer, ktime_add_us(ktime_get(), pause));
	return HRTIMER_RESTART;
}

static ssize_t edges_write(struct file *f, const char __user *buf, size_t n, loff_t *pos)
{
	char *text = memdup_user_nul(buf, n);

	if (IS_ERR(text))
		return PTR_ERR(text);
	script = text;
	next_line = lines;
	hrtimer_init(&edge_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	edge_timer.function = play_edge;
	hrtimer_start(&edge_timer, 0, HRTIMER_MODE_REL_HARD);
	wait_for_completion(&script_done);
	hrtimer_cancel(&edge_timer);
	kfree(text);
	return n;
}

static const struct file_operations edges_fops = { .owner = THIS_MODULE, .write = edges_write };

static int rig_probe(struct platform_device *p)
{
	/* spidev does not bind to the name "spidev", only to parts in its id table. */
	struct spi_board_info child = { .modalias = "dh2228fv", .max_speed_hz = 125000000 };
	struct spi_controller *c = devm_spi_alloc_master(&p->dev, 0);
	int err;

	if (!c)
		return -ENOMEM;
	chip.parent = &p->dev;
	chip.label = label;
	chip.names = (const char *const *)names;
	chip.ngpio = lines;
	chip.set_multiple = multi ? rig_set_multiple : NULL;
	c->bus_num = 0;
	c->num_chipselect = 2;
	c->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS | SPI_3WIRE;
	c->bits_per_word_mask = SPI_BPW_MASK(8);
	c->set_cs = rig_cs;
	c->transfer_one = rig_transfer;
	expander_chip.parent = i2c.dev.parent = pwm.dev = &p->dev;
	err = devm_gpiochip_add_data(&p->dev, &chip, NULL) ?:
	      (expander ? devm_gpiochip_add_data(&p->dev, &expander_chip, NULL) : 0) ?:
	      devm_spi_register_controller(&p->dev, c) ?:
	      devm_pwmchip_add(&p->dev, &pwm) ?:
	      devm_led_classdev_register(&p->dev, &led) ?:
	      PTR_ERR_OR_ZERO(devm_backlight_device_register(&p->dev, "lcdrig", &p->dev, NULL,
							     &backlight_ops, &backlight));
	for (; !err && child.chip_select < c->num_chipselect; child.chip_select++)
		err = spi_new_device(c, &child) ? 0 : -ENODEV;
	i2c_quirks.max_write_len = longest_write;
	return err ?: i2c_add_numbered_adapter(&i2c);
}

static struct platform_driver driver = { .driver.name = "lcdrig" };

static int __init rig_init(void)
{
	if (!lines || lines + expander_chip.ngpio > BITS_PER_LONG)
		return -EINVAL;
	events = vmalloc(array_size(depth, sizeof(*events)));
	if (!events)
		return -ENOMEM;
	pdev = platform_create_bundle(&driver, rig_probe, NULL, 0, NULL, 0);
	if (IS_ERR(pdev)) {
		vfree(events);
		return PTR_ERR(pdev);
	}
	dir = debugfs_create_dir("lcdrig", NULL);
	debugfs_create_file("log", 0600, dir, NULL, &log_fops);
	debugfs_create_file("edges", 0200, dir, NULL, &edges_fops);
	debugfs_create_u32("dropped", 0400, dir, &dropped);
	debugfs_create_x64("inputs", 0600, dir, &inputs);
	debugfs_create_bool("broken", 0600, dir, &broken);
	return 0;
}

static void __exit rig_exit(void)
{
	debugfs_remove(dir);
	i2c_del_adapter(&i2c);
	platform_device_unregister(pdev);
	platform_driver_unregister(&driver);
	vfree(events);
}

module_init(rig_init);
module_exit(rig_exit);
MODULE_DESCRIPTION("Recording buses and dimmers for tests");
MODULE_LICENSE("Dual MIT/GPL");
