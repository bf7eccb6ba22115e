# From the root of the repository: docker build -f deploy/Dockerfile -t trove .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish Trove.Web --use-current-runtime --no-self-contained -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN ln -s /app/trove /usr/local/bin/trove && install -d -o "$APP_UID" -g "$APP_UID" /data
USER $APP_UID
ENV TROVE_DATA=/data TROVE_URLS=http://*:5080
VOLUME /data
EXPOSE 5080
# The image has no curl.
HEALTHCHECK --start-period=30s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/5080 && printf 'GET /api/health HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && grep -q '\"ok\"' <&3"]
ENTRYPOINT ["trove"]
