// SPDX-License-Identifier: GPL-2.0
/* The lines that the checks print. */

#include <stdarg.h>
#include <stdio.h>

#include "base/names.h"
#include "doctor/report.h"

void say(struct doctor *doctor, enum severity severity, const char *fmt, ...)
{
	static const char *const labels[] = {
		[OK] = "ok", [NOTE] = "note", [PROBLEM] = "PROBLEM", [ADVICE] = "",
	};
	char line[1024];
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);

	make_printable(line);
	if (severity == VERBATIM)
		fprintf(doctor->output, "%s\n", line);
	else
		fprintf(doctor->output, "%-9s%s\n", labels[severity], line);
	doctor->problems += severity == PROBLEM;
}
