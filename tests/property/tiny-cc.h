/* What the runtime's headers take from gcc and clang, and the Tiny C Compiler lacks. */
#ifndef FANDC_PROPERTY_TINY_CC_H
#define FANDC_PROPERTY_TINY_CC_H

double fabs(double number);
double sqrt(double number);
void abort(void);
int __popcountdi2(unsigned long long bits);

#define _Pragma(text)
#define _Thread_local
#define __CHAR32_TYPE__ unsigned
#define __builtin_fabs fabs
#define __builtin_isnan(number) ((number) != (number))
#define __builtin_mul_overflow(a, b, result)                                                       \
    (*(result) = (long long)((unsigned long long)(a) * (b)), *(result) / (b) != (a))
#define __builtin_popcountll __popcountdi2
#define __builtin_sqrt sqrt
#define __builtin_unreachable abort

/* The runtime calls these if they are there. To tcc's linker a missing one seems to be. */
void __asan_unpoison_memory_region(void) {
}
void __sanitizer_finish_switch_fiber(void) {
}
void __sanitizer_start_switch_fiber(void) {
}

#endif
