// Fairline for C++17. Each member wraps the function of the same name in fairline.h, which says
// what it computes. Here a curve frees itself, a list is a vector, and a failure is an exception.
#ifndef FAIRLINE_HPP
#define FAIRLINE_HPP

#include "fairline.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <memory>
#include <optional>
#include <stdexcept>
#include <vector>

namespace fairline {

template <std::size_t D> using Point = std::array<double, D>;
using Peak = fairline_peak;
using Span = fairline_span;
using Joint = fairline_joint;
using SmoothReport = fairline_smooth_report;
using Hold = fairline_hold;
using Condition = fairline_condition;

struct Frame {
    Point<3> tangent, normal, binormal;
};

struct Closest {
    double t, distance;
};

template <std::size_t D> struct Bounds {
    Point<D> low, high;
};

enum class Spacing : std::uint32_t {
    uniform = FAIRLINE_SPACING_UNIFORM,
    chord = FAIRLINE_SPACING_CHORD,
    centripetal = FAIRLINE_SPACING_CENTRIPETAL,
    given = FAIRLINE_SPACING_GIVEN,
};

enum class End : std::uint32_t {
    natural = FAIRLINE_END_NATURAL,
    derivative = FAIRLINE_END_DERIVATIVE,
    direction = FAIRLINE_END_DIRECTION,
    not_a_knot = FAIRLINE_END_NOT_A_KNOT,
};

enum class Form : std::uint32_t {
    clamped = FAIRLINE_FORM_CLAMPED,
    periodic = FAIRLINE_FORM_PERIODIC,
};

inline Condition through_at(std::size_t index) { return {index, FAIRLINE_AT_THROUGH, 0, {0, 0, 0}}; }
inline Condition corner_at(std::size_t index) { return {index, FAIRLINE_AT_CORNER, 0, {0, 0, 0}}; }
inline Condition direction_at(std::size_t index, const Point<3> &vector) {
    return {index, FAIRLINE_AT_DIRECTION, 0, {vector[0], vector[1], vector[2]}};
}

enum class Keep : std::uint32_t {
    direction = FAIRLINE_KEEP_DIRECTION,
    point = FAIRLINE_KEEP_POINT,
    nothing = FAIRLINE_KEEP_NOTHING,
};

// These structs may gain last fields, and the namespace then takes that release's number. Inline
// functions that use them get new symbols, so plugins built with other headers can share a process.
inline namespace v1_1 {

/// See fairline_options.
struct Options {
    bool closed = false;
    Spacing spacing = Spacing::uniform;
    End start = End::natural, end = End::natural;
    Point<3> start_vector{}, end_vector{};
    double merge_distance = 0;
    std::vector<double> parameters{};
    std::vector<Condition> conditions{};
};

/// See fairline_smooth_options.
struct SmoothOptions {
    bool closed = false;
    double tolerance = 0;
    std::vector<Condition> conditions{};
};

/// See fairline_bspline. Leave `weights` empty, or give one for each pole.
template <std::size_t D> struct BSpline {
    std::uint32_t degree = 3;
    std::vector<Point<D>> poles{};
    std::vector<double> knots{}, weights{};
    bool closed = false;
    double corner_angle = 0;
    double gap = 0;
};

/// See fairline_join_options.
struct JoinOptions {
    bool closed = false;
    double gap = 0;
    double corner_angle = 0;
};

/// See fairline_repair_options.
struct RepairOptions {
    double radius = 0;
    double max_move = 0;
    Keep start = Keep::direction, end = Keep::direction;
    std::vector<Hold> holds{};
};

} // namespace v1_1

/// A status other than FAIRLINE_OK.
class Error : public std::runtime_error {
public:
    Error(fairline_status status, const char *message, std::int64_t index = -1)
        : std::runtime_error(message), status_(status), index_(index) {}

    fairline_status status() const noexcept { return status_; }
    /// The index of the point, part, knot or hold at fault, or -1. The brackets keep off X11's macro.
    std::int64_t (index)() const noexcept { return index_; }

private:
    fairline_status status_;
    std::int64_t index_;
};

/// A repair that was not found. See fairline_repair_report.
class RepairError : public Error {
public:
    RepairError(const char *message, double radius, double t)
        : Error(FAIRLINE_ERROR_INFEASIBLE, message), radius_(radius), t_(t) {}

    /// A radius with which the same call succeeds, or 0.
    double radius() const noexcept { return radius_; }
    /// Where on the old curve the repair failed.
    double t() const noexcept { return t_; }

private:
    double radius_, t_;
};

template <std::size_t D> struct Repair;

namespace detail {

inline void throw_on_failure(fairline_status status) {
    if (status != FAIRLINE_OK) throw Error(status, fairline_status_message(status));
}

/// For a batch that marks its undefined entries with NaN and leaves the others valid.
inline fairline_status allow_undefined(fairline_status status) {
    return status == FAIRLINE_ERROR_UNDEFINED ? FAIRLINE_OK : status;
}

/// Points and frames cross the boundary as packed doubles; other types cross as themselves.
template <class T> T *raw(T *items) { return items; }
template <std::size_t D> double *raw(Point<D> *points) {
    static_assert(sizeof(Point<D>) == D * sizeof(double));
    return reinterpret_cast<double *>(points);
}
template <std::size_t D> const double *raw(const Point<D> *points) {
    return reinterpret_cast<const double *>(points);
}
inline double *raw(Frame *frames) {
    static_assert(sizeof(Frame) == 9 * sizeof(double));
    return reinterpret_cast<double *>(frames);
}

} // namespace detail

inline std::uint32_t abi_version() noexcept { return fairline_abi_version(); }
inline const char *version() noexcept { return fairline_version(); }
inline const char *simd_level() noexcept { return fairline_simd_level(); }

template <std::size_t D>
Point<D> bezier_evaluate(const std::vector<Point<D>> &points, double t, std::uint32_t order = 0) {
    Point<D> out{};
    detail::throw_on_failure(
        fairline_bezier_evaluate(detail::raw(points.data()), points.size(), D, t, order, out.data()));
    return out;
}

/// A curve in D dimensions. It can be moved but not copied; hold it in a std::shared_ptr to share
/// it. One that has been moved from is like NULL in C.
template <std::size_t D> class Curve {
    static_assert(D == 2 || D == 3, "a curve has two or three dimensions");

public:
    using Points = std::vector<Point<D>>;
    using Numbers = std::vector<double>;

    // Build

    static Curve interpolate(const Points &points, const Options &options = {}) {
        fairline_options c{};
        c.size = sizeof c;
        c.closed = options.closed;
        c.spacing = static_cast<std::uint32_t>(options.spacing);
        c.start = static_cast<std::uint32_t>(options.start);
        c.end = static_cast<std::uint32_t>(options.end);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            c.start_vector[axis] = options.start_vector[axis];
            c.end_vector[axis] = options.end_vector[axis];
        }
        c.merge_distance = options.merge_distance;
        c.parameters = options.parameters.data();
        c.parameter_count = options.parameters.size();
        c.conditions = options.conditions.data();
        c.condition_count = options.conditions.size();
        return build(fairline_curve_interpolate, detail::raw(points.data()), points.size(), axes, &c);
    }

    static Curve smooth(const Points &points, const SmoothOptions &options = {},
                        SmoothReport *report = nullptr) {
        const fairline_smooth_options c{sizeof c, options.closed, 0, options.tolerance,
                                        options.conditions.data(), options.conditions.size()};
        return build([&](fairline_curve **out, fairline_error *error) {
            return fairline_curve_smooth(detail::raw(points.data()), points.size(), axes, &c, out,
                                         report, error);
        });
    }

    static Curve from_control_points(const Points &points, bool closed = false) {
        return build(fairline_curve_from_control_points, detail::raw(points.data()), points.size(),
                     axes, closed);
    }

    static Curve from_nurbs(const BSpline<D> &spline) {
        return from_spline(fairline_curve_from_nurbs, spline);
    }

    static Curve from_bspline(const BSpline<D> &spline) {
        return from_spline(fairline_curve_from_bspline, spline);
    }

    static Curve from_arc(const Point<D> &center, const Point<D> &x_axis, const Point<D> &y_axis,
                          double start_angle, double end_angle) {
        return build(fairline_curve_from_arc, center.data(), x_axis.data(), y_axis.data(), axes,
                     start_angle, end_angle);
    }

    static Curve from_polyline(const Points &points, bool closed = false, const Numbers &radii = {}) {
        return build(fairline_curve_from_polyline, detail::raw(points.data()), points.size(), axes,
                     closed, radii.data(), radii.size());
    }

    /// The parts stay the caller's.
    static Curve join(const std::vector<const Curve *> &parts, const JoinOptions &options = {}) {
        std::vector<const fairline_curve *> handles;
        for (const Curve *part : parts) handles.push_back(part ? part->get() : nullptr);
        const fairline_join_options c{sizeof c, options.closed, 0, options.gap, options.corner_angle};
        return build(fairline_curve_join, handles.data(), handles.size(), &c);
    }

    /// Without this, a braced list of two pointers would be taken for a range of curves.
    static Curve join(std::initializer_list<const Curve *> parts, const JoinOptions &options = {}) {
        return join(std::vector<const Curve *>(parts), options);
    }

    static Curve join(const std::vector<Curve> &parts, const JoinOptions &options = {}) {
        std::vector<const Curve *> pointers;
        for (const Curve &part : parts) pointers.push_back(&part);
        return join(pointers, options);
    }

    Curve trim(double start, double end) const { return build(fairline_curve_trim, get(), start, end); }

    /// Throws RepairError if the input is valid and no repair is found.
    Repair<D> repair(const RepairOptions &options) const {
        fairline_repair_options c{};
        c.size = sizeof c;
        c.radius = options.radius;
        c.max_move = options.max_move;
        c.start = static_cast<std::uint32_t>(options.start);
        c.end = static_cast<std::uint32_t>(options.end);
        c.holds = options.holds.data();
        c.hold_count = options.holds.size();
        fairline_curve *handle = nullptr;
        fairline_repair_report report{};
        fairline_error error{};
        const fairline_status status = fairline_curve_repair(get(), &c, &handle, &report, &error);
        if (status == FAIRLINE_ERROR_INFEASIBLE) throw RepairError(error.message, report.radius, report.t);
        if (status != FAIRLINE_OK) throw Error(status, error.message, error.index);
        return {Curve(handle), report.radius, report.max_move, report.t};
    }

    /// The C handle, still owned by this object: for filling buffers of your own.
    const fairline_curve *get() const noexcept { return handle_.get(); }

    // Describe

    std::uint32_t dimension() const noexcept { return fairline_curve_dimension(get()); }
    bool is_closed() const noexcept { return fairline_curve_is_closed(get()) != 0; }
    std::size_t segment_count() const noexcept { return fairline_curve_segment_count(get()); }
    Span domain() const { return one<Span>(fairline_curve_domain); }
    Numbers breakpoints() const { return list<double>(fairline_curve_breakpoints); }
    Numbers point_parameters() const { return list<double>(fairline_curve_point_parameters); }
    std::vector<Joint> joints() const { return list<Joint>(fairline_curve_joints); }

    // Export

    std::uint32_t degree() const noexcept { return fairline_curve_degree(get()); }
    Points nurbs_poles() const { return list<Point<D>>(fairline_curve_nurbs_poles); }
    Numbers nurbs_weights() const { return list<double>(fairline_curve_nurbs_weights); }
    Numbers nurbs_knots() const { return list<double>(fairline_curve_nurbs_knots); }
    Points control_points() const { return list<Point<D>>(fairline_curve_control_points); }
    Points to_bezier() const { return list<Point<D>>(fairline_curve_to_bezier); }
    Points bspline_poles(Form form = Form::clamped) const {
        return list<Point<D>>(fairline_curve_bspline_poles, static_cast<std::uint32_t>(form));
    }
    Numbers bspline_knots(Form form = Form::clamped) const {
        return list<double>(fairline_curve_bspline_knots, static_cast<std::uint32_t>(form));
    }

    // Evaluate

    Point<D> point_at(double t) const { return one<Point<D>>(fairline_curve_point_at, t); }
    double curvature_at(double t) const { return one<double>(fairline_curve_curvature_at, t); }
    Points evaluate(const Numbers &t, std::uint32_t order = 0) const {
        return batch<Point<D>>(fairline_curve_evaluate, t, order);
    }
    Numbers curvature(const Numbers &t) const { return batch<double>(fairline_curve_curvature, t); }
    Numbers signed_curvature(const Numbers &t) const {
        return batch<double>(fairline_curve_signed_curvature, t);
    }

    // These three do not throw where an entry has no answer: that entry is NaN.

    Numbers torsion(const Numbers &t) const { return partial<double>(fairline_curve_torsion, t); }
    std::vector<Frame> frenet_frames(const Numbers &t) const {
        return partial<Frame>(fairline_curve_frenet_frames, t);
    }
    std::vector<Frame> sweep_frames(const Numbers &t,
                                    const std::optional<Point<3>> &start_normal = {}) const {
        return partial<Frame>(fairline_curve_sweep_frames, t,
                              start_normal ? start_normal->data() : nullptr);
    }

    // Curvature

    Peak max_curvature() const { return one<Peak>(fairline_curve_max_curvature); }
    Peak max_curvature_in(double start, double end) const {
        return one<Peak>(fairline_curve_max_curvature_in, start, end);
    }
    std::vector<Peak> max_curvature_places() const {
        return list<Peak>(fairline_curve_max_curvature_places);
    }
    std::vector<Peak> segment_maxima() const { return list<Peak>(fairline_curve_segment_maxima); }
    std::vector<Peak> curvature_peaks() const { return list<Peak>(fairline_curve_curvature_peaks); }
    Numbers inflections() const { return list<double>(fairline_curve_inflections); }
    std::vector<Span> tight_spans(double radius) const {
        return list<Span>(fairline_curve_tight_spans, radius);
    }

    // Measure

    double length(double start, double end) const {
        return one<double>(fairline_curve_length, start, end);
    }
    double length() const {
        const Span whole = domain();
        return length(whole.start, whole.end);
    }
    Numbers parameters_at_lengths(const Numbers &lengths) const {
        return batch<double>(fairline_curve_parameters_at_lengths, lengths);
    }
    std::vector<Closest> closest_points(const Points &points) const {
        return closest(fairline_curve_closest_points, points);
    }
    std::vector<Closest> closest_points_in(double start, double end, const Points &points) const {
        return closest(fairline_curve_closest_points_in, points, start, end);
    }
    Bounds<D> bounds() const {
        Bounds<D> out{};
        detail::throw_on_failure(fairline_curve_bounds(get(), out.low.data(), out.high.data()));
        return out;
    }
    Numbers tessellate(double max_deviation, double max_angle = 0) const {
        return list<double>(fairline_curve_tessellate, max_deviation, max_angle);
    }

private:
    static constexpr std::uint32_t axes = D;

    struct Deleter {
        void operator()(fairline_curve *curve) const noexcept { fairline_curve_free(curve); }
    };
    std::unique_ptr<fairline_curve, Deleter> handle_;

    explicit Curve(fairline_curve *handle) noexcept : handle_(handle) {}

    template <class Call, class... Args> static Curve build(Call call, Args... args) {
        fairline_curve *handle = nullptr;
        fairline_error error{};
        const fairline_status status = call(args..., &handle, &error);
        if (status != FAIRLINE_OK) throw Error(status, error.message, error.index);
        return Curve(handle);
    }

    template <class Call> static Curve from_spline(Call call, const BSpline<D> &spline) {
        if (!spline.weights.empty() && spline.weights.size() != spline.poles.size())
            throw Error(FAIRLINE_ERROR_INVALID_ARGUMENT, "give one weight for each pole, or none");
        fairline_bspline c{};
        c.size = sizeof c;
        c.dimension = axes;
        c.degree = spline.degree;
        c.closed = spline.closed;
        c.poles = detail::raw(spline.poles.data());
        c.pole_count = spline.poles.size();
        c.knots = spline.knots.data();
        c.knot_count = spline.knots.size();
        c.weights = spline.weights.empty() ? nullptr : spline.weights.data();
        c.corner_angle = spline.corner_angle;
        c.gap = spline.gap;
        return build(call, &c);
    }

    template <class Call, class... Args>
    std::vector<Closest> closest(Call call, const Points &points, Args... range) const {
        Numbers t(points.size()), distance(points.size());
        detail::throw_on_failure(call(get(), range..., detail::raw(points.data()), points.size(),
                                      t.data(), distance.data()));
        std::vector<Closest> out(points.size());
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = {t[i], distance[i]};
        return out;
    }

    template <class T, class Call, class... Args> T one(Call call, Args... args) const {
        T out{};
        detail::throw_on_failure(call(get(), args..., detail::raw(&out)));
        return out;
    }

    template <class T, class Call, class... Args>
    std::vector<T> batch(Call call, const Numbers &in, Args... args) const {
        std::vector<T> out(in.size());
        detail::throw_on_failure(call(get(), in.data(), in.size(), args..., detail::raw(out.data())));
        return out;
    }

    template <class T, class Call, class... Args>
    std::vector<T> partial(Call call, const Numbers &in, Args... args) const {
        const auto lenient = [call](auto... all) { return detail::allow_undefined(call(all...)); };
        return batch<T>(lenient, in, args...);
    }

    /// Asking for the size first would run a search twice, so a short list gets room at once.
    template <class T, class Call, class... Args> std::vector<T> list(Call call, Args... args) const {
        std::vector<T> out(64);
        std::size_t count = 0;
        fairline_status status;
        do {
            status = call(get(), args..., detail::raw(out.data()), out.size(), &count);
            out.resize(count);
        } while (status == FAIRLINE_ERROR_BUFFER_TOO_SMALL);
        detail::throw_on_failure(status);
        return out;
    }
};

/// A repaired curve, and its fairline_repair_report.
template <std::size_t D> struct Repair {
    Curve<D> curve;
    double radius, max_move, t;
};

using Curve2 = Curve<2>;
using Curve3 = Curve<3>;

} // namespace fairline

#endif // FAIRLINE_HPP
