#include "agents/pareto/front.h"

#include <assert.h>
#include <math.h>
#include <string.h>

static bool covers(vgdl_objectives a, vgdl_objectives b) {
    return a.score >= b.score && a.exploration >= b.exploration;
}

static void drop_least_useful(vgdl_front *front) {
    vgdl_objectives *members = front->members;
    int32_t weakest = 1;
    double min_area = INFINITY;
    for (int32_t i = 1; i + 1 < front->count; i++) {
        double area = (members[i].score - members[i + 1].score) *
                      (members[i].exploration - members[i - 1].exploration);
        if (area < min_area) {
            weakest = i;
            min_area = area;
        }
    }
    front->count--;
    memmove(&members[weakest], &members[weakest + 1],
            (size_t)(front->count - weakest) * sizeof *members);
}

bool vgdl_front_add(vgdl_front *front, vgdl_objectives point) {
    vgdl_objectives *members = front->members;
    for (int32_t i = 0; i < front->count; i++) {
        if (covers(members[i], point)) {
            return false;
        }
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < front->count; i++) {
        if (!covers(point, members[i])) {
            members[kept++] = members[i];
        }
    }
    int32_t place = kept;
    for (; place > 0 && members[place - 1].score < point.score; place--) {
        members[place] = members[place - 1];
    }
    members[place] = point;
    front->count = kept + 1;
    if (front->count > VGDL_FRONT_CAPACITY) {
        drop_least_useful(front);
    }
    for (int32_t i = 1; i < front->count; i++) {
        assert(members[i].score < members[i - 1].score &&
               members[i].exploration > members[i - 1].exploration);
    }
    return true;
}

static double scaled(double value, double low, double high) {
    return high > low ? 0.01 + 0.99 * (value - low) / (high - low) : 1;
}

vgdl_objectives vgdl_objectives_scaled(vgdl_objectives point, const vgdl_objective_range *range) {
    return (vgdl_objectives){
        scaled(point.score, range->low.score, range->high.score),
        scaled(point.exploration, range->low.exploration, range->high.exploration)};
}

double vgdl_front_hypervolume(const vgdl_front *front, const vgdl_objective_range *range) {
    double area = 0;
    double covered = 0;
    for (int32_t i = 0; i < front->count; i++) {
        vgdl_objectives member = vgdl_objectives_scaled(front->members[i], range);
        area += member.score * (member.exploration - covered);
        covered = member.exploration;
    }
    return area;
}
