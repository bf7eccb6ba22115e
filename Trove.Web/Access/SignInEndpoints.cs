using Microsoft.AspNetCore.Antiforgery;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Mvc;
using Trove.Cli;
using Trove.Core;
using Trove.Core.Accounts;
using Trove.Core.Model;
using Trove.Web.Components.Accounts;
using Trove.Web.Components.Shared;
using Trove.Web.Hosting;

namespace Trove.Web.Access;

/// <summary>What a sign-in form shows: where it leads, the name typed so far, and why the last try failed.</summary>
public sealed record Attempt(string? Return = null, string Name = "", string? Problem = null, string Code = "");

/// <summary>Signing in and out, and making the first owner. These are plain forms, since a live connection cannot set a cookie.</summary>
internal static class SignInEndpoints
{
    private const string Expired = "This page had expired. Please try again.";
    private const int LargestForm = 64 << 10;

    public static void MapSignIn(this IEndpointRouteBuilder app)
    {
        var forms = app.MapGroup("").ExcludeFromDescription().WithMetadata(new RequestSizeLimitAttribute(LargestForm));
        forms.MapGet("/sign-in", ShowSignIn);
        forms.MapGet("/setup", (TroveLibrary library) => NeedsOwner(library) ? Page<SetupPage>(new()) : GoTo(Urls.SignIn()));
        forms.MapGet(
            ProviderSignIn.Route, (ProviderSignIn provider, HttpContext context, string? @return) => provider.StartAsync(context, @return));

        var posts = forms.MapGroup("").WithMetadata(new RequireAntiforgeryTokenAttribute());
        posts.MapPost("/sign-in", SignInAsync).RequireRateLimiting(AccessSetup.Guesses);
        posts.MapPost("/setup", SetUpAsync).RequireRateLimiting(AccessSetup.Guesses);
        posts.MapPost("/sign-out", SignOutAsync);
    }

    /// <summary>Redirects to one of Trove's own pages, or home if the address could lead anywhere else.</summary>
    public static IResult GoTo(string? page) => Results.LocalRedirect($"~/{OwnPage(page)}");

    public static string OwnPage(string? page) =>
        page is [not '/', ..] && page.All(letter => letter is > ' ' and <= '~' and not '\\') && !page.Split('?')[0].Contains('.')
            ? page
            : "";

    public static IResult Page<T>(Attempt attempt, int status = StatusCodes.Status200OK)
        where T : IComponent => new RazorComponentResult<T>(new { Attempt = attempt }) { StatusCode = status };

    public static Task TooManyTries(HttpContext context)
    {
        const int Status = StatusCodes.Status429TooManyRequests;
        var attempt = new Attempt(context.Request.Query["return"], Problem: "That was too many tries. Wait a minute, then try again.");
        context.Response.Headers.RetryAfter = "60";
        return (context.Request.Path == "/setup" ? Page<SetupPage>(attempt, Status) : Page<SignInPage>(attempt, Status))
            .ExecuteAsync(context);
    }

    public static ILogger Log(HttpContext context) =>
        context.RequestServices.GetRequiredService<ILoggerFactory>().CreateLogger("Trove.SignIn");

    public static void NoteSignIn(HttpContext context, string user)
    {
        var (log, address) = (Log(context), context.Address());
        Logs.SignedIn(log, user, address);
    }

    private static bool NeedsOwner(TroveLibrary library) => !library.Options.ReadOnly && !library.Users.HasOwner;

    private static IResult ShowSignIn(TroveLibrary library, Actor actor, string? @return) =>
        actor.Role != Role.Visitor ? GoTo(@return)
        : NeedsOwner(library) && !library.Users.Any ? GoTo(Urls.Setup)
        : Page<SignInPage>(new(@return));

    private static async Task<IResult> SignInAsync(HttpContext context, TroveLibrary library, string? @return)
    {
        if (IsExpired(context))
        {
            return Page<SignInPage>(new(@return, Problem: Expired), StatusCodes.Status400BadRequest);
        }

        var (name, password) = (await FieldAsync(context, "name"), await FieldAsync(context, "password"));
        if (library.SignIns.WithPassword(name, hash => Passwords.Match(hash, password)) is { } ticket)
        {
            return await EnterAsync(context, ticket, name, @return);
        }

        // The name is left out, since people type their password there by mistake.
        Logs.SignInFailed(Log(context), context.Address(), "wrong name or password");
        return Page<SignInPage>(new(@return, name, "That name and password do not match."), StatusCodes.Status401Unauthorized);
    }

    private static async Task<IResult> SetUpAsync(HttpContext context, TroveLibrary library, Actor actor, SetupCode code)
    {
        if (IsExpired(context))
        {
            return Page<SetupPage>(new(Problem: Expired), StatusCodes.Status400BadRequest);
        }

        var attempt = new Attempt(Name: await FieldAsync(context, "name"), Code: await FieldAsync(context, "code"));
        var isLocal = actor.Role == Role.Owner;
        if (!isLocal && !code.Matches(attempt.Code))
        {
            Logs.SignInFailed(Log(context), context.Address(), "wrong one-time code");
            return Page<SetupPage>(
                attempt with { Problem = "That is not the code that Trove printed when it last started." }, StatusCodes.Status403Forbidden);
        }

        try
        {
            var hash = Passwords.Hash(await FieldAsync(context, "password"));
            var owner = await library.Users.AddFirstOwnerAsync(Actor.Local, attempt.Name, hash);
            return library.SignIns.WithPassword(owner.Name, stored => stored == hash) is { } ticket
                ? await EnterAsync(context, ticket, owner.Name, isLocal ? Urls.Settings : null)
                : GoTo(Urls.SignIn());
        }
        catch (TroveException refusal)
        {
            var status = refusal.Refusal == Refusal.Invalid ? StatusCodes.Status422UnprocessableEntity : StatusCodes.Status403Forbidden;
            return Page<SetupPage>(attempt with { Problem = refusal.Message }, status);
        }
    }

    private static async Task<IResult> SignOutAsync(HttpContext context, Callers callers, Actor actor)
    {
        if (IsExpired(context) && actor.UserId is not null)
        {
            return Page<SignOutPage>(new(Name: actor.Name), StatusCodes.Status400BadRequest);
        }

        callers.SignOut(context.User);
        await context.SignOutAsync();
        return GoTo(null);
    }

    private static async Task<IResult> EnterAsync(HttpContext context, Ticket ticket, string name, string? page)
    {
        await context.SignInAsync(Callers.PrincipalOf(ticket), new AuthenticationProperties { IsPersistent = true });
        NoteSignIn(context, name.Trim());
        return GoTo(page);
    }

    private static bool IsExpired(HttpContext context) =>
        context.Features.Get<IAntiforgeryValidationFeature>() is not { IsValid: true } || !context.Request.HasFormContentType;

    private static async Task<string> FieldAsync(HttpContext context, string name) =>
        (await context.Request.ReadFormAsync())[name].ToString();
}
