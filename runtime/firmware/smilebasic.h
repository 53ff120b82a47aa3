#pragma once

/* Whatever would load one of a project's files is refused, so they need not be kept. */
#define sb_pack(name, base64, at) ((void)0)
