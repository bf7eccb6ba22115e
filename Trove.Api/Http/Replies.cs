using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;

namespace Trove.Api.Http;

internal static class Replies
{
    /// <summary>201, with the new thing's address under the list that was posted to.</summary>
    public static Created<T> Created<T>(this HttpRequest request, object id, T reply) =>
        TypedResults.Created($"{(request.PathBase + request.Path).ToString().TrimEnd('/')}/{id}", reply);
}
