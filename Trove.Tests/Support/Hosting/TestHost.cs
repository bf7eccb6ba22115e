using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Trove.Cli;
using Trove.Core;
using Trove.Web.Hosting;

namespace Trove.Tests.Support.Hosting;

/// <summary>The real host, in this process, on a free port and a data folder of its own.</summary>
public sealed class TestHost : IAsyncDisposable
{
    private readonly WebApplication app;
    private readonly ErrorLog log = new();

    private TestHost(ServeOptions options, Func<LibraryOptions, LibraryOptions> adjustLibrary, Action<IServiceCollection> adjustServices)
    {
        DataFolder = options.DataFolder;
        app = TroveHost.Build(options, builder =>
        {
            builder.Logging.ClearProviders().AddProvider(log);
            var library = builder.Services.Select(service => service.ImplementationInstance).OfType<LibraryOptions>().Single();
            builder.Services.AddSingleton(adjustLibrary?.Invoke(library) ?? library);
            adjustServices?.Invoke(builder.Services);
        });
    }

    public string DataFolder { get; }

    /// <summary>Ends with a slash, and includes the path base.</summary>
    public Uri Address { get; private set; }

    public TroveLibrary Library => app.Services.GetRequiredService<TroveLibrary>();

    public IServiceProvider Services => app.Services;

    public HttpClient Client { get; private set; }

    /// <summary>What the server logged as an error: an exception that nothing handled.</summary>
    public IReadOnlyCollection<string> Errors => log.Entries;

    /// <summary>Starts with no examples, unless <paramref name="adjust"/> asks for them.</summary>
    public static async Task<TestHost> StartAsync(
        Func<ServeOptions, ServeOptions> adjust = null,
        Func<LibraryOptions, LibraryOptions> adjustLibrary = null,
        Action<IServiceCollection> adjustServices = null)
    {
        var options = new ServeOptions(Directory.CreateTempSubdirectory("trove-host-").FullName)
        {
            Urls = ["http://127.0.0.1:0"],
            Examples = false,
        };
        options = adjust?.Invoke(options) ?? options;

        var host = new TestHost(options, adjustLibrary, adjustServices);
        await TroveHost.LoadExamplesAsync(host.app, options);
        await host.app.StartAsync();
        host.Address = new Uri($"{host.app.Urls.First()}{options.PathBase}/");
        host.Client = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = host.Address };
        return host;
    }

    /// <summary>What SIGTERM does first. The port stays open until the host is disposed.</summary>
    public void BeginStopping() => app.Lifetime.StopApplication();

    /// <summary>A second host, which serves a copy of this one's folder with --read-only.</summary>
    public Task<TestHost> StartReadOnlyCopyAsync() => StartAsync(options =>
    {
        foreach (var file in Directory.GetFiles(DataFolder, "*", SearchOption.AllDirectories)
            .Where(file => Path.GetExtension(file) is not (".db-shm" or ".lock")))
        {
            var copy = new FileInfo(Path.Combine(options.DataFolder, Path.GetRelativePath(DataFolder, file)));
            copy.Directory.Create();
            File.Copy(file, copy.FullName);
        }

        return options with { ReadOnly = true };
    });

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        await app.StopAsync();
        await app.DisposeAsync();
        Directory.Delete(DataFolder, recursive: true);
    }

    private sealed class ErrorLog : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Entries { get; } = new();

        public ILogger CreateLogger(string categoryName) => this;

        public IDisposable BeginScope<TState>(TState state) => null;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Warning;

        public void Log<TState>(
            LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter)
        {
            // Blazor logs a component's exception as a mere warning.
            if (logLevel >= LogLevel.Error || exception is not null)
            {
                Entries.Enqueue($"{formatter(state, exception)} {exception}");
            }
        }

        public void Dispose()
        {
        }
    }
}
