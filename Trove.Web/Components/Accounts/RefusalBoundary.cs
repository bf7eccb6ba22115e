using Microsoft.AspNetCore.Components.Web;
using Trove.Core.Model;

namespace Trove.Web.Components.Accounts;

/// <summary>An error boundary that does not take it for a fault when someone's rights end while their page is open.</summary>
public sealed class RefusalBoundary : ErrorBoundary
{
    public static TroveException? AsRefusal(Exception error) =>
        error is TroveException { Refusal: Refusal.SignInNeeded or Refusal.Forbidden } refusal ? refusal : null;

    protected override Task OnErrorAsync(Exception exception) =>
        AsRefusal(exception) is null ? base.OnErrorAsync(exception) : Task.CompletedTask;
}
