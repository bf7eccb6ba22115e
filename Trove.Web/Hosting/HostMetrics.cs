using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using Trove.Core;
using Trove.Core.Model;

namespace Trove.Web.Hosting;

/// <summary><c>/metrics</c>, in Prometheus's text format, for an owner.</summary>
internal sealed class HostMetrics
{
    private const string Requests = "trove_http_request_duration_seconds";

    private static readonly double[] Bounds = [0.005, 0.025, 0.1, 0.5, 2.5, 10, double.PositiveInfinity];

    private readonly ConcurrentDictionary<string, Histogram> requests = new();

    // A route's pattern stands for its paths, so that no caller can make the series grow without end. Files share one.
    public void Count(HttpContext context, TimeSpan took)
    {
        if (!context.Request.Path.StartsWithSegments("/_blazor"))
        {
            var endpoint = context.GetEndpoint() as RouteEndpoint;
            var method = endpoint?.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods.FirstOrDefault(context.Request.Method.Equals);
            var route = endpoint?.RoutePattern.RawText is { } pattern && !Path.HasExtension(pattern) ? pattern : "other";
            var labels = $"method=\"{method ?? "other"}\",route=\"{route}\",status=\"{context.Response.StatusCode}\"";
            requests.AddOrUpdate(labels, _ => Histogram.Empty.With(took.TotalSeconds), (_, sofar) => sofar.With(took.TotalSeconds));
        }
    }

    public IResult Report(TroveLibrary library, Actor actor)
    {
        if (actor.Role != Role.Owner)
        {
            var status = actor.Role == Role.Visitor ? StatusCodes.Status401Unauthorized : StatusCodes.Status403Forbidden;
            return Results.Problem("The metrics need an owner's token, sent as 'Authorization: Bearer'.", statusCode: status);
        }

        var text = new StringBuilder();
        void Line(FormattableString line) => text.Append(line.ToString(CultureInfo.InvariantCulture)).Append('\n');

        foreach (var (name, type, help, value) in Figures(library, actor))
        {
            Line($"# HELP {name} {help}\n# TYPE {name} {type}\n{name} {value}");
        }

        Line($"# HELP {Requests} How long requests took.\n# TYPE {Requests} histogram");
        foreach (var (labels, histogram) in requests)
        {
            foreach (var (bound, count) in Bounds.Zip(histogram.Counts))
            {
                Line($"{Requests}_bucket{{{labels},le=\"{(double.IsFinite(bound) ? bound : "+Inf")}\"}} {count}");
            }

            Line($"{Requests}_sum{{{labels}}} {histogram.Sum}\n{Requests}_count{{{labels}}} {histogram.Counts[^1]}");
        }

        return Results.Text(text.ToString(), "text/plain; version=0.0.4; charset=utf-8");
    }

    private static (string Name, string Type, string Help, double Value)[] Figures(TroveLibrary library, Actor actor)
    {
        using var process = Process.GetCurrentProcess();
        var collections = library.Groups.Summaries(actor);
        return
        [
            ("trove_collections", "gauge", "Collections outside the trash.", collections.Count),
            ("trove_items", "gauge", "Items outside the trash.", collections.Sum(summary => summary.ItemCount)),
            ("process_resident_memory_bytes", "gauge", "Memory in use.", process.WorkingSet64),
            ("process_cpu_seconds_total", "counter", "Processor time used.", process.TotalProcessorTime.TotalSeconds),
            ("process_start_time_seconds", "gauge", "When Trove started.", new DateTimeOffset(process.StartTime).ToUnixTimeSeconds()),
        ];
    }

    /// <summary>How many requests took no longer than each bound, and how long all of them took.</summary>
    private sealed record Histogram(long[] Counts, double Sum)
    {
        public static Histogram Empty { get; } = new(new long[Bounds.Length], 0);

        public Histogram With(double seconds) =>
            new([.. Counts.Zip(Bounds, (count, bound) => seconds <= bound ? count + 1 : count)], Sum + seconds);
    }
}
