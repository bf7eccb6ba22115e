using System.Text.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.Logging;
using Trove.Api.Inventory;
using Trove.Core.Model;
using Trove.Core.Stock;
using Trove.Core.Text;

namespace Trove.Api.Http;

/// <summary>The one place where a failure under /api becomes a status and a sentence.</summary>
internal sealed partial class ErrorMapper(RequestDelegate next, ILogger<ErrorMapper> log)
{
    public async Task InvokeAsync(HttpContext context)
    {
        if (!context.Request.Path.StartsWithSegments("/api"))
        {
            await next(context);
            return;
        }

        context.Features.Get<IStatusCodePagesFeature>()?.Enabled = false;
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await RethrowFullDiskAsync(context);
                await Reply(context, status, Explain(context, status));
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // Nobody is left to tell.
        }
        catch (Exception error) when (!context.Response.HasStarted)
        {
            context.Response.Headers.ContentDisposition = default;
            await (Translate(context, error) is { } refusal
                ? Reply(context, StatusOf(refusal.Refusal), refusal.Message, DetailsOf(refusal))
                : Fail(context, error));
        }
    }

    // The framework answers 400 when it cannot buffer an upload. Asking for the form again gives the exception that it swallowed.
    private static async Task RethrowFullDiskAsync(HttpContext context)
    {
        try
        {
            if (context is { Response.StatusCode: StatusCodes.Status400BadRequest, Request.HasFormContentType: true })
            {
                await context.Request.ReadFormAsync();
            }
        }
        catch (Exception error) when (!FullDisk.Caused(error))
        {
            // The request itself is at fault.
        }
    }

    private static int StatusOf(Refusal refusal) => refusal switch
    {
        Refusal.Unreadable => StatusCodes.Status400BadRequest,
        Refusal.SignInNeeded => StatusCodes.Status401Unauthorized,
        Refusal.Forbidden => StatusCodes.Status403Forbidden,
        Refusal.NotFound => StatusCodes.Status404NotFound,
        Refusal.Conflict => StatusCodes.Status409Conflict,
        Refusal.TooLarge => StatusCodes.Status413PayloadTooLarge,
        Refusal.UnsupportedFile => StatusCodes.Status415UnsupportedMediaType,
        Refusal.Invalid => StatusCodes.Status422UnprocessableEntity,
        _ => StatusCodes.Status503ServiceUnavailable,
    };

    private static TroveException? Translate(HttpContext context, Exception error) => error switch
    {
        TroveException refusal => refusal,
        _ when FullDisk.Caused(error) => FullDisk.At(Path.GetTempPath(), error),
        BadHttpRequestException { InnerException: JsonException json } => Translate(json),
        BadHttpRequestException { StatusCode: StatusCodes.Status413PayloadTooLarge } =>
            new TroveException(Refusal.TooLarge, Explain(context, StatusCodes.Status413PayloadTooLarge)),
        BadHttpRequestException { StatusCode: StatusCodes.Status415UnsupportedMediaType } =>
            new TroveException(Refusal.UnsupportedFile, Explain(context, StatusCodes.Status415UnsupportedMediaType)),
        BadHttpRequestException bad => new TroveException(Refusal.Unreadable, Explain(bad)),
        _ => null,
    };

    /// <summary>Well-formed JSON with a value of the wrong kind is invalid; anything else is unreadable.</summary>
    private static TroveException Translate(JsonException error) =>
        MissingKey().Match(error.Message) is { Success: true, Groups: [_, { Value: var key }] }
            ? TroveException.About(key, $"The request needs {Problem.Quote(key)}, which may be null.")
        : error is { InnerException: null or InvalidOperationException { InnerException: null } or FormatException }
        && error.Path is ['$', '.', .. var path]
            ? TroveException.About(
                path.Split('.', '[')[0],
                $"The value of {Problem.Quote(path)} "
                    + (path == "due" ? "must be a date such as 2026-04-03." : "is of the wrong kind, or holds broken Unicode."))
            : new TroveException(
                Refusal.Unreadable,
                $"The body must be one JSON object, in UTF-8. See line {error.LineNumber + 1}, byte {error.BytePositionInLine + 1}.");

    // The framework names its own parameter types, which mean nothing to a client.
    private static string Explain(BadHttpRequestException error) => Parameter().Match(error.Message) switch
    {
        { Groups: var found } when found["text"].Success =>
            $"{Problem.Quote(found["text"].Value)} is not a valid {JsonNamingPolicy.SnakeCaseLower.ConvertName(found["name"].Value)}.",
        { Success: true, Groups: var found } when found["name"].Value != "body" =>
            $"The request needs {Problem.Quote(found["name"].Value)}.",
        _ => $"The request's body is missing or cannot be read. {error.InnerException?.Message}".TrimEnd(),
    };

    private static string Explain(HttpContext context, int status) => status switch
    {
        StatusCodes.Status404NotFound =>
            $"There is nothing at {Problem.Quote(context.Request.Path.ToString())}. The routes are listed at /docs.",
        StatusCodes.Status405MethodNotAllowed => $"This route does not take {context.Request.Method}. The routes are listed at /docs.",
        StatusCodes.Status413PayloadTooLarge =>
            $"The request is larger than this route takes, which is "
            + $"{context.Features.Get<IHttpMaxRequestBodySizeFeature>()?.MaxRequestBodySize >> 20} MB.",
        StatusCodes.Status415UnsupportedMediaType =>
            "Send JSON as application/json, and a file as multipart/form-data in a part named 'file'.",
        _ => "The request cannot be read.",
    };

    private static IEnumerable<KeyValuePair<string, object?>> DetailsOf(TroveException refusal) => refusal switch
    {
        ShortageException { Shortages: var shortages } => [new("shortages", shortages.Select(ShortageReply.Of).ToList())],
        { Errors.Count: > 0 } => [new("errors", refusal.Errors)],
        _ => [],
    };

    private static Task Reply(HttpContext context, int status, string detail, IEnumerable<KeyValuePair<string, object?>>? details = null) =>
        TypedResults.Problem(detail, statusCode: status, extensions: details ?? []).ExecuteAsync(context);

    private Task Fail(HttpContext context, Exception error)
    {
        LogFailure(log, error, context.Request.Method, context.Request.Path);
        return Reply(context, StatusCodes.Status500InternalServerError, "Trove met a fault of its own. The server's log has the details.");
    }

    [LoggerMessage(Level = LogLevel.Error, Message = "{Method} {Path} failed")]
    private static partial void LogFailure(ILogger logger, Exception error, string method, PathString path);

    [GeneratedRegex("""parameter "\S+ (?<name>\w+)"(?: from "(?<text>.*)")?""", RegexOptions.Singleline)]
    private static partial Regex Parameter();

    [GeneratedRegex(@"missing required properties.*: '(\w+)'")]
    private static partial Regex MissingKey();
}
