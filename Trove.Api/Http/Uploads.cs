using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Trove.Api.Http;

internal static class Uploads
{
    // Room for the multipart framing, and little enough that the limit still reads as the file's own in whole megabytes.
    private const long Framing = 512 << 10;

    /// <summary>Takes a multipart file of up to this size, and refuses a larger one before reading it.</summary>
    public static RouteHandlerBuilder AcceptsFileUpTo(this RouteHandlerBuilder route, long bytes) => route
        .WithMetadata(new RequestSizeLimitAttribute(bytes + Framing))
        .WithFormOptions(multipartBodyLengthLimit: bytes + Framing);
}
