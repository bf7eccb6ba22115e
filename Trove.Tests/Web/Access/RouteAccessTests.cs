using System.Net;
using System.Net.Http.Json;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.StaticAssets;
using Microsoft.Extensions.DependencyInjection;
using Trove.Core.Model;
using Trove.Tests.Support;
using Trove.Tests.Support.Hosting;

namespace Trove.Tests.Web.Access;

/// <summary>
/// Asks for every registered route as each kind of caller. No request names an address, so the server connects to nothing.
/// </summary>
public sealed class RouteAccessTests : HostTest
{
    // What deletes comes last, and the widest deletion last of all. Static files and the live connection hold no data of their own.
    private IEnumerable<(string Name, RouteEndpoint Endpoint)> Routes =>
        from endpoint in Host.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
        let path = "/" + Regex.Replace(endpoint.RoutePattern.RawText, @":\w+", "").Trim('/')
        where endpoint.Metadata.GetMetadata<StaticAssetDescriptor>() is null && !Regex.IsMatch(path, @"^/(_blazor|_framework|\{\*\*path)")
        from method in endpoint.Metadata.GetMetadata<ComponentTypeMetadata>() is not null
            ? ["GET"]
            : endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? ["GET", "POST"]
        orderby method != "GET", method == "DELETE", path.Length descending
        select ($"{method} {path}", endpoint);

    [Fact]
    public void Every_route_is_classified()
    {
        var names = Routes.Select(route => route.Name).ToHashSet();
        var wrong = names.Except(RouteAccess.Table.Keys).Select(name => $"Add {name} to RouteAccess.cs, under what it needs.")
            .Concat(RouteAccess.Table.Keys.Except(names).Select(name => $"{name} is in RouteAccess.cs, but is no route."));

        Assert.True(!wrong.Any(), string.Join('\n', wrong));
    }

    [Theory]
    [InlineData(Role.Visitor, "nothing")]
    [InlineData(Role.Visitor, "a proxy, with no account")]
    [InlineData(Role.Viewer, "a cookie")]
    [InlineData(Role.Editor, "a token")]
    [InlineData(Role.Owner, "a cookie")]
    [InlineData(Role.Owner, "a cookie, when read-only")]
    public async Task Each_caller_is_refused_exactly_what_their_role_does_not_allow(Role role, string comesWith)
    {
        var home = await Household.FillAsync(Library);
        var user = comesWith.Contains("no account") ? null : await Host.AddUser("caller", role == Role.Visitor ? Role.Owner : role);
        await using var readOnly = comesWith.Contains("read-only") ? await Host.StartReadOnlyCopyAsync() : null;
        using var client = (readOnly ?? Host).NewClient(
            comesWith == "a token" ? [$"Authorization: Bearer {await Library.AddToken(user)}"] : user is null
                ? ["X-Forwarded-For: 192.0.2.7"]
                : []);
        await (comesWith.Contains("cookie") ? client.SignIn("caller") : Task.CompletedTask);

        var faults = new List<string>();
        foreach (var (name, endpoint) in Routes.Where(route => RouteAccess.Table.GetValueOrDefault(route.Name) != Needs.Nothing))
        {
            foreach (var target in role == Role.Visitor ? [home.Private, home.Public] : new[] { home.Private })
            {
                using var reply = await client.SendAsync(Request(name, endpoint, target));
                var (status, body) = ((int)reply.StatusCode, await reply.Content.ReadAsStringAsync());
                var isAllowed = Household.Allows(RouteAccess.Table[name], role, readOnly is not null);
                var wasRefused = role == Role.Visitor
                    ? reply.StatusCode == HttpStatusCode.Unauthorized
                        || reply.Headers.Location?.OriginalString.StartsWith("/sign-in", StringComparison.Ordinal) == true
                    : reply.StatusCode == HttpStatusCode.Forbidden || Regex.IsMatch(body, "<h1[^>]*>You can(not| look, but not)");

                // A route that names nothing in its path may list what is public, whatever else it is asked.
                var isPrivate = role == Role.Visitor && target == home.Private;
                if (status >= 500 || (isPrivate && isAllowed
                    ? Regex.IsMatch(name, "{(group|uuid)", RegexOptions.IgnoreCase) && !wasRefused
                    : wasRefused == isAllowed))
                {
                    faults.Add($"{name} should be {(isAllowed && !isPrivate ? "allowed" : "refused")}, but gave {status}.");
                }

                if (role == Role.Visitor && body.Contains(Household.Secret, StringComparison.OrdinalIgnoreCase))
                {
                    faults.Add($"{name} shows a visitor something private.");
                }
            }
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults.Distinct()));
        Assert.Empty((readOnly ?? Host).Errors);
    }

    private static HttpRequestMessage Request(string name, RouteEndpoint endpoint, Item target)
    {
        var method = HttpMethod.Parse(name.Split(' ')[0]);
        var path = Regex.Replace(name.Split(' ')[1][1..], @"\{\w+\??\}", part => part.Value.ToLowerInvariant() switch
        {
            "{uuid}" => $"{target.Uuid}",
            "{kind}" => "item",
            _ => $"{target.GroupId}",
        });
        var takesFile = endpoint.Metadata.GetMetadata<IAcceptsMetadata>()?.ContentTypes.Contains("multipart/form-data") == true;
        return new HttpRequestMessage(
            method, path + (path.StartsWith("api", StringComparison.Ordinal) ? $"?group_id={target.GroupId}{Extra(name)}" : ""))
        {
            Content = method == HttpMethod.Get ? null
                : takesFile ? new MultipartFormDataContent { { new ByteArrayContent([]), "file", "empty.csv" } }
                : JsonContent.Create(new { per_dollar = new { }, days = 30 }),
        };
    }

    private static string Extra(string name) => name.EndsWith("chart", StringComparison.Ordinal) ? "&field=kind" : "";
}
