/* Which functions can reach which calls.
 *
 * Two values are in one class if either may ever stand where the other does. This is type inference
 * without polymorphism: rough, but quick, and enough to keep apart most families of closures. */
#ifndef FANDC_OPT_CLOSURES_CLASSES_H
#define FANDC_OPT_CLOSURES_CLASSES_H

#include "ir/ir.h"

typedef struct Class Class;
typedef VECTOR(Class *) Classes;

/* Leaves its findings as the notes of variables and functions, for class_of. */
void sort_into_classes(Program *program);
Class *class_of(Value *value);

/* Whether its values go where they cannot be followed. Marking a class marks its parts too. */
bool is_lost(const Class *class);
void mark_lost(Class *class);

/* Those of its fields and contents. What its closures capture is left out. */
Classes classes_held_by(const Class *class);

/* A class whose every function and every call is in sight. */
typedef struct {
    Nodes functions; /* in the order of the program */
    Nodes calls;
} Family;

typedef VECTOR(Family *) Families;

/* Those with a call whose function is not known. Sorts into classes first. */
Families find_families(Program *program);

#endif
