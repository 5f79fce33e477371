/* SPDX-License-Identifier: GPL-2.0 */
/* Tracepoints: each run that is sent, and the totals of each frame. */
#undef TRACE_SYSTEM
#define TRACE_SYSTEM auxlcd

#if !defined(AUXLCD_TRACE_H) || defined(TRACE_HEADER_MULTI_READ)
#define AUXLCD_TRACE_H

#include <linux/tracepoint.h>

TRACE_EVENT(auxlcd_run,
	    TP_PROTO(int panel, const char *ram, unsigned int start, unsigned int count),
	    TP_ARGS(panel, ram, start, count),
	    TP_STRUCT__entry(__field(int, panel)
			     __array(char, ram, 12)
			     __field(unsigned int, start)
			     __field(unsigned int, count)),
	    TP_fast_assign(__entry->panel = panel;
			   strscpy_pad(__entry->ram, ram, sizeof(__entry->ram));
			   __entry->start = start;
			   __entry->count = count;),
	    TP_printk("auxlcd%d ram=%s start=%u count=%u",
		      __entry->panel, __entry->ram, __entry->start, __entry->count)
);

TRACE_EVENT(auxlcd_frame,
	    TP_PROTO(int panel, unsigned int runs, unsigned int bytes, u64 ns, int error),
	    TP_ARGS(panel, runs, bytes, ns, error),
	    TP_STRUCT__entry(__field(int, panel)
			     __field(unsigned int, runs)
			     __field(unsigned int, bytes)
			     __field(int, error)
			     __field(u64, ns)),
	    TP_fast_assign(__entry->panel = panel;
			   __entry->runs = runs;
			   __entry->bytes = bytes;
			   __entry->error = error;
			   __entry->ns = ns;),
	    TP_printk("auxlcd%d runs=%u bytes=%u ns=%llu error=%d", __entry->panel,
		      __entry->runs, __entry->bytes, __entry->ns, __entry->error)
);

#endif

#undef TRACE_INCLUDE_PATH
#define TRACE_INCLUDE_PATH core
#define TRACE_INCLUDE_FILE trace
#include <trace/define_trace.h>
