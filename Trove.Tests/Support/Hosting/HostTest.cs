using Microsoft.Extensions.DependencyInjection;
using Trove.Cli;
using Trove.Core;

namespace Trove.Tests.Support.Hosting;

/// <summary>Gives each test a running Trove with an empty data folder.</summary>
public abstract class HostTest : IAsyncLifetime
{
    protected TestHost Host { get; private set; }

    protected HttpClient Client => Host.Client;

    protected TroveLibrary Library => Host.Library;

    public virtual async ValueTask InitializeAsync() => Host = await TestHost.StartAsync(Configure, Configure, Configure);

    public virtual async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        if (Host is not null)
        {
            await Host.DisposeAsync();
        }
    }

    protected virtual ServeOptions Configure(ServeOptions options) => options;

    protected virtual LibraryOptions Configure(LibraryOptions options) => options;

    protected virtual void Configure(IServiceCollection services)
    {
    }
}
