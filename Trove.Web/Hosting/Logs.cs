using System.Diagnostics;
using Trove.Cli;
using Trove.Web.Access;

namespace Trove.Web.Hosting;

/// <summary>Logs to standard error, as lines of text or of JSON.</summary>
internal static partial class Logs
{
    private const string Time = "yyyy-MM-dd'T'HH:mm:ss.fff'Z'";

    public static void AddTroveLogs(this ILoggingBuilder logging, ServeOptions options)
    {
        logging.SetMinimumLevel(options.LogLevel)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            // The framework's own account of a request holds its query, and so the codes of a sign-in.
            .AddFilter("Microsoft", options.LogLevel == LogLevel.Information ? LogLevel.Warning : options.LogLevel)
            // Kestrel warns of thread pool starvation whenever the machine is busy for a second.
            .AddFilter("Microsoft.AspNetCore.Server.Kestrel", options.LogLevel == LogLevel.Debug ? LogLevel.Debug : LogLevel.Error)
            // Keys lie unencrypted beside the data that they guard, and a cookie from another data folder is simply replaced.
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.None)
            // A failed start is reported in one sentence by the command, and a failed sign-in in one line of Trove's own.
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.Authentication.OpenIdConnect", LogLevel.Critical);
        if (options.JsonLogs)
        {
            logging.AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = (Time, true));
        }
        else
        {
            logging.AddSimpleConsole(text => (text.TimestampFormat, text.UseUtcTimestamp, text.SingleLine) = ($"{Time} ", true, true));
        }
    }

    /// <summary>Logs and counts each request as it ends.</summary>
    public static void UseRequestRecords(this WebApplication app)
    {
        var log = app.Services.GetRequiredService<ILoggerFactory>().CreateLogger("Trove.Requests");
        var metrics = app.Services.GetRequiredService<HostMetrics>();
        app.Use(async (context, next) =>
        {
            var start = Stopwatch.GetTimestamp();
            await next(context);
            var (request, status, took) = (context.Request, context.Response.StatusCode, Stopwatch.GetElapsedTime(start));
            metrics.Count(context, took);
            if (log.IsEnabled(LogLevel.Information))
            {
                var (path, user) = (request.Path.ToString(), Callers.NameOf(context));
                var (milliseconds, address) = (Math.Round(took.TotalMilliseconds, 1), context.Address());
                Request(log, request.Method, path, status, milliseconds, user, address);
            }
        });
    }

    public static string Address(this HttpContext context) =>
        context.Connection.RemoteIpAddress is { } peer ? (peer.IsIPv4MappedToIPv6 ? peer.MapToIPv4() : peer).ToString() : "-";

    [LoggerMessage(Level = LogLevel.Information, Message = "{User} signed in from {Address}")]
    public static partial void SignedIn(ILogger log, string user, string address);

    [LoggerMessage(Level = LogLevel.Warning, Message = "A sign-in from {Address} failed: {Reason}")]
    public static partial void SignInFailed(ILogger log, string address, string reason);

    [LoggerMessage(Level = LogLevel.Information, Message = "{Method} {Path} {Status} {Milliseconds} ms, {User} at {Address}")]
    private static partial void Request(
        ILogger log, string method, string path, int status, double milliseconds, string user, string address);
}
