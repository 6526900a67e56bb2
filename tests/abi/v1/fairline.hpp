// Fairline for C++17. Each member wraps the function of the same name in fairline.h, which says
// what it computes. Here a curve frees itself, a list is a vector, and a failure is an exception.
#ifndef FAIRLINE_HPP
#define FAIRLINE_HPP

#include "fairline.h"

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <vector>

namespace fairline {

template <std::size_t D> using Point = std::array<double, D>;
using Peak = fairline_peak;
using Span = fairline_span;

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

/// See fairline_options.
struct Options {
    bool closed = false;
    Spacing spacing = Spacing::uniform;
    End start = End::natural, end = End::natural;
    Point<3> start_vector{}, end_vector{};
    double merge_distance = 0;
    std::vector<double> parameters{};
};

/// See fairline_bspline. Leave `weights` empty, or give one for each pole.
template <std::size_t D> struct BSpline {
    std::uint32_t degree = 3;
    std::vector<Point<D>> poles{};
    std::vector<double> knots{}, weights{};
    bool closed = false;
    double corner_angle = 0;
};

/// A status other than FAIRLINE_OK.
class Error : public std::runtime_error {
public:
    Error(fairline_status status, const char *message, std::int64_t index = -1)
        : std::runtime_error(message), status_(status), index_(index) {}

    fairline_status status() const noexcept { return status_; }
    /// The index of the point at fault, or -1.
    std::int64_t index() const noexcept { return index_; }

private:
    fairline_status status_;
    std::int64_t index_;
};

namespace detail {

inline void check(fairline_status status) {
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
    detail::check(fairline_bezier_evaluate(detail::raw(points.data()), points.size(), D, t, order,
                                           out.data()));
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
        return build(fairline_curve_interpolate, detail::raw(points.data()), points.size(), axes, &c);
    }

    static Curve from_control_points(const Points &points, bool closed = false) {
        return build(fairline_curve_from_control_points, detail::raw(points.data()), points.size(),
                     axes, closed);
    }

    static Curve from_bspline(const BSpline<D> &spline) {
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
        return build(fairline_curve_from_bspline, &c);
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

    // Export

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
        Numbers t(points.size()), distance(points.size());
        detail::check(fairline_curve_closest_points(get(), detail::raw(points.data()), points.size(),
                                                    t.data(), distance.data()));
        std::vector<Closest> out(points.size());
        for (std::size_t i = 0; i < out.size(); ++i) out[i] = {t[i], distance[i]};
        return out;
    }
    Bounds<D> bounds() const {
        Bounds<D> out{};
        detail::check(fairline_curve_bounds(get(), out.low.data(), out.high.data()));
        return out;
    }
    Numbers tessellate(double max_deviation, double max_angle = 0) const {
        return list<double>(fairline_curve_tessellate, max_deviation, max_angle);
    }

private:
    static constexpr std::uint32_t axes = D;

    struct Free {
        void operator()(fairline_curve *curve) const noexcept { fairline_curve_free(curve); }
    };
    std::unique_ptr<fairline_curve, Free> handle_;

    explicit Curve(fairline_curve *handle) noexcept : handle_(handle) {}

    template <class Call, class... Args> static Curve build(Call call, Args... args) {
        fairline_curve *handle = nullptr;
        fairline_error error{};
        const fairline_status status = call(args..., &handle, &error);
        if (status != FAIRLINE_OK) throw Error(status, error.message, error.index);
        return Curve(handle);
    }

    template <class T, class Call, class... Args> T one(Call call, Args... args) const {
        T out{};
        detail::check(call(get(), args..., detail::raw(&out)));
        return out;
    }

    template <class T, class Call, class... Args>
    std::vector<T> batch(Call call, const Numbers &in, Args... args) const {
        std::vector<T> out(in.size());
        detail::check(call(get(), in.data(), in.size(), args..., detail::raw(out.data())));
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
        detail::check(status);
        return out;
    }
};

using Curve2 = Curve<2>;
using Curve3 = Curve<3>;

} // namespace fairline

#endif // FAIRLINE_HPP
