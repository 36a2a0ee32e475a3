/* This list is closed. A name that is added to the library does not go in it. */
#include "check/library.h"

#include <string.h>

#include "support/text.h"

static const struct {
    const char *file;
    const char *names; /* each between two spaces */
} shadowing[] = {
    {"std/array.fa",
     " append copy empty fill findIndex foldl foldr fromList get init iter iterIndexed length "
     "make map resize reverse slice sortBy swap toList "},
    {"std/buffer.fa", " Buffer add addChar build contents make "},
    {"std/char.fa",
     " digitValue isAlphanumeric isAscii isDigit isLetter isLower isSpace isStrayByte isUpper "
     "size toLower toUpper "},
    {"std/io.fa",
     " appendFile clock die eachLine eprint exists flush getEnv listFolder makeFolder now "
     "processorTime readAll readChunk readFile readLines remove rename writeFile "},
    {"std/list.fa",
     " all any append concat concatMap count drop dropWhile filter filterMap find findIndex "
     "findMap foldl foldr head init isEmpty iter iterIndexed last length lookup map mapIndexed "
     "maximumBy minimumBy nth partition range repeat reverse reverseOnto sortBy span sum tail "
     "take takeWhile unzip zip zipWith "},
    {"std/map.fa",
     " Map contains empty filter find first fold fromList insert isEmpty iter keys last map "
     "remove size toList union update values "},
    {"std/math.fa",
     " abs acos asin atan atan2 bitAnd bitCount bitNot bitOr bitXor cbrt ceil cos cosh e exp "
     "floor fmod gcd hypot infinity isFinite isNan log log10 log2 max maxInt min minInt modulo "
     "nan pi pow power round shiftLeft shiftRight shiftRightUnsigned sin sinh sqrt tan tanh "},
    {"std/option.fa", " andThen isNone isSome iter map orElse toResult withDefault "},
    {"std/random.fa", " Generator below bits fraction make shuffle "},
    {"std/result.fa", " andThen isOk map mapAll mapError toOption withDefault "},
    {"std/set.fa",
     " Set contains difference empty filter fromList insert intersection isEmpty remove size "
     "toList union "},
    {"std/string.fa",
     " all any byteAt charAt chars concat contains decodeAt drop endsWith filter findFrom fixed "
     "foldl fromChars fromIntRadix hash indexOf isEmpty isUtf8 iter join lastIndexOf length "
     "lines map padEnd padStart quote repeat replace reverse size skipWhile slice sliceBytes "
     "split splitOnce startsWith take toDouble toInt toIntRadix toLower toUpper trim trimEnd "
     "trimStart words "},
    {"std/table.fa",
     " Table contains find insert iter make ofInts ofStrings remove size toList update "},
};

bool import_may_shadow(const Module *module, const Symbol *name) {
    for (size_t i = 0; module->is_library && i < sizeof shadowing / sizeof *shadowing; i++) {
        if (strcmp(shadowing[i].file, module->source->name) == 0) {
            return strstr(shadowing[i].names, format_string(" %s ", name->text)) != NULL;
        }
    }
    return !module->is_library;
}
